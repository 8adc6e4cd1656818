<script setup lang="ts">
import BackgroundSettings from '../display/BackgroundSettings.vue';
import ColourSettings from '../display/ColourSettings.vue';
import CompareSettings from '../display/CompareSettings.vue';
import LayerSettings from '../display/LayerSettings.vue';
import { useMap } from '../map/map-store';
import { useTimeline } from '../stores/timeline';
import InOwnTask from '../util/InOwnTask.vue';

const map = useMap();
const timeline = useTimeline();
</script>

<template>
  <CompareSettings />
  <InOwnTask><ColourSettings v-if="map.scene" /></InOwnTask>
  <InOwnTask><LayerSettings v-if="timeline.shown" /></InOwnTask>
  <InOwnTask><BackgroundSettings v-if="timeline.shown?.scene.kind !== 'interval'" /></InOwnTask>
</template>
