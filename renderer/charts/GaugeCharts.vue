<script setup lang="ts">
import { computed } from 'vue';
import { VARIABLES } from '../map/variables';
import { useQuestions } from '../stores/questions';
import { useShownRuns } from '../stores/shown-runs';
import type { Overlay } from './chart';
import ChartWithList from './ChartWithList.vue';
import FitSummary from './FitSummary.vue';
import LineToggle from './LineToggle.vue';
import { namedLines } from './named-lines';
import { useObserved } from './observed-store';
import TimeChart from './TimeChart.vue';

const runs = useShownRuns();
const questions = useQuestions();
const observed = useObserved();

const named = computed(() =>
  runs.all.map(({ series }) => ({
    times: series.gaugeTimes,
    all: series.gauges.map((gauge) => ({ name: gauge.name, values: gauge[questions.plotted] })),
  })),
);
const drawn = computed(() => namedLines(named.value, questions.pickedGauges));
const overlays = computed(() => [
  ...drawn.value.overlays,
  ...drawn.value.lines.flatMap(({ label, colour, hidden }) =>
    observed
      .at(label)
      .flatMap(({ observation, series }): Overlay[] =>
        series && !hidden && observation.variable === questions.plotted
          ? [{ kind: 'dots', colour, x: series.times, values: series.values }]
          : [],
      ),
  ),
]);
</script>

<template>
  <ChartWithList label="Gauges to draw">
    <TimeChart
      :title="VARIABLES[questions.plotted].title"
      :quantity="VARIABLES[questions.plotted].quantity"
      :times="named[0].times"
      :lines="drawn.lines"
      :overlays
      :note="runs.second ? `Dashed: ${runs.names[1]}` : undefined"
    />
    <template #list>
      <template v-for="line in drawn.lines" :key="line.label">
        <LineToggle v-model="questions.pickedGauges" :line />
        <FitSummary v-for="(record, at) in observed.at(line.label)" :key="at" :record />
      </template>
    </template>
  </ChartWithList>
</template>
