<script setup lang="ts">
import { mdiChartScatterPlot, mdiChevronDown, mdiChevronUp, mdiClose } from '@mdi/js';
import { computed, ref } from 'vue';
import { VARIABLES } from '../map/variables';
import { useQuestions, type Plotted } from '../stores/questions';
import { useShownRuns } from '../stores/shown-runs';
import { useTimeline } from '../stores/timeline';
import DiagnosticCharts from './DiagnosticCharts.vue';
import FlowCharts from './FlowCharts.vue';
import GaugeCharts from './GaugeCharts.vue';
import ObservedDialog from './ObservedDialog.vue';
import PointCharts from './PointCharts.vue';
import SectionChart from './SectionChart.vue';

const PLOTTED: Plotted[] = ['depth', 'level', 'speed'];

const runs = useShownRuns();
const timeline = useTimeline();
const questions = useQuestions();
const observing = ref(false);

const planar = computed(() => timeline.shown?.scene.kind !== 'interval');
/** Why the tab has nothing to draw. */
const lack = computed(() => {
  if (!runs.first) return 'Charts are drawn here as the project runs.';
  const { gauges, flows } = runs.first.series;
  return {
    gauges: !gauges.length && 'This run has no gauges. Add some to the model, and run it again.',
    points: !questions.probes.length && 'Click anywhere on the map to plot the water there.',
    section: !questions.section.length && 'Draw a line on the map to see the water along it.',
    flows: !flows.length && 'This run has no open boundaries, sources, structures or flow lines.',
    diagnostics: false,
  }[questions.tab];
});
const drawn = computed(() => (questions.chartsOpen && !lack.value ? questions.tab : null));
const plotted = computed({
  get: () => (questions.tab === 'section' ? questions.sectionPlotted : questions.plotted),
  set: (variable) =>
    (questions[questions.tab === 'section' ? 'sectionPlotted' : 'plotted'] = variable),
});
</script>

<template>
  <div class="tabs">
    <v-tabs
      v-model="questions.tab"
      height="34"
      color="primary"
      @click="questions.chartsOpen = true"
    >
      <v-tab value="gauges" text="Gauges" />
      <template v-if="planar">
        <v-tab value="points" text="Points" />
        <v-tab value="section" text="Section" />
        <v-tab value="flows" text="Flows" />
      </template>
      <v-tab value="diagnostics" text="Diagnostics" />
    </v-tabs>
    <v-spacer />
    <v-btn
      v-if="drawn === 'gauges'"
      :prepend-icon="mdiChartScatterPlot"
      text="Observed data"
      size="small"
      @click="observing = true"
    />
    <v-btn
      v-if="drawn === 'section'"
      :prepend-icon="mdiClose"
      text="Remove section"
      size="small"
      @click="questions.section = []"
    />
    <v-btn-toggle
      v-if="drawn === 'gauges' || drawn === 'points' || drawn === 'section'"
      v-model="plotted"
      color="primary"
      mandatory
      class="variables"
    >
      <v-btn v-for="key in PLOTTED" :key :value="key" :text="VARIABLES[key].title" size="small" />
    </v-btn-toggle>
    <v-btn
      :icon="questions.chartsOpen ? mdiChevronDown : mdiChevronUp"
      :aria-label="questions.chartsOpen ? 'Hide the charts' : 'Show the charts'"
      size="small"
      density="comfortable"
      @click="questions.chartsOpen = !questions.chartsOpen"
    />
  </div>
  <div v-if="questions.chartsOpen" class="charts">
    <p v-if="lack" class="muted">
      {{ lack }}
      <v-btn
        v-if="runs.first && questions.tab === 'section' && !questions.drawing"
        text="Draw"
        color="primary"
        variant="tonal"
        size="small"
        class="ml-2"
        @click="questions.toggleSectionTool()"
      />
    </p>
    <GaugeCharts v-else-if="drawn === 'gauges'" />
    <PointCharts v-else-if="drawn === 'points'" />
    <SectionChart v-else-if="drawn === 'section'" />
    <FlowCharts v-else-if="drawn === 'flows'" />
    <DiagnosticCharts v-else-if="runs.first" :series="runs.first.series" :planar />
  </div>
  <ObservedDialog v-if="observing" @close="observing = false" />
</template>

<style scoped>
.tabs {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 10px 0 5px;
  border-top: var(--rule);
}

.tabs :deep(.v-tab) {
  min-width: 0;
  padding: 0 11px;
}

.variables :deep(.v-btn) {
  min-width: 0;
  padding: 0 9px;
}

.variables {
  flex: none;
  height: 24px;
}

.charts {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  /* In whole pixels, or the map above would be resampled. */
  height: 152px;
  padding-top: 6px;
}

@media (min-height: 840px) {
  .charts {
    height: 196px;
  }
}

p {
  place-self: center;
}
</style>
