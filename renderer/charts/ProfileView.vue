<script setup lang="ts">
import { computed } from 'vue';
import { useTheme } from 'vuetify';
import type { FrameView, ProfileScene } from '../../solver/service/api';
import { useDisplay } from '../stores/display';
import { useTimeline } from '../stores/timeline';
import { useUnits } from '../stores/units';
import LineChart from './LineChart.vue';
import { profileCharts } from './profile-charts';

const { scene, frame } = defineProps<{ scene: ProfileScene; frame: FrameView }>();
const display = useDisplay();
const timeline = useTimeline();
const units = useUnits();
const theme = useTheme();

const charts = computed(() => {
  const other = timeline.moments.at(1) && {
    ...timeline.moments[1],
    name: timeline.namesOf(timeline.moments)[1],
  };
  return profileCharts(scene, frame, {
    display,
    unitOf: units.unit,
    dark: theme.current.value.dark,
    other,
  });
});
</script>

<template>
  <div class="profile bg-surface">
    <LineChart v-for="chart in charts" :key="chart.title" :chart />
  </div>
</template>

<style scoped>
.profile {
  display: grid;
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr);
  gap: 6px;
  height: 100%;
  padding: 14px 0 6px;
}
</style>
