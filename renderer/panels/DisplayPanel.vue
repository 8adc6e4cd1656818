<script setup lang="ts">
import BackgroundSettings from '../display/BackgroundSettings.vue';
import ColourSettings from '../display/ColourSettings.vue';
import CompareSettings from '../display/CompareSettings.vue';
import LayerSettings from '../display/LayerSettings.vue';
import { useMap } from '../map/map-store';
import { useTimeline } from '../stores/timeline';

const map = useMap();
const timeline = useTimeline();
</script>

<template>
  <CompareSettings />
  <ColourSettings v-if="map.scene" />
  <LayerSettings v-if="timeline.shown" />
  <BackgroundSettings v-if="timeline.shown?.scene.kind !== 'interval'" />
</template>
