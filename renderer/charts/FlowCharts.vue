<script setup lang="ts">
import { computed, ref } from 'vue';
import { useShownRuns } from '../stores/shown-runs';
import ChartWithList from './ChartWithList.vue';
import LineToggle from './LineToggle.vue';
import { namedLines } from './named-lines';
import TimeChart from './TimeChart.vue';

const runs = useShownRuns();
const picked = ref<string[]>([]);

const named = computed(() =>
  runs.all.map(({ series }) => ({
    times: series.gaugeTimes,
    all: series.flows.map(({ name, discharge }) => ({ name, values: discharge })),
  })),
);
const drawn = computed(() => namedLines(named.value, picked.value));
</script>

<template>
  <ChartWithList label="Flows to draw">
    <TimeChart
      title="Discharge"
      quantity="discharge"
      :times="named[0].times"
      v-bind="drawn"
      :note="runs.second ? `Dashed: ${runs.names[1]}` : undefined"
    />
    <template #list>
      <LineToggle v-for="line in drawn.lines" :key="line.label" v-model="picked" :line />
    </template>
  </ChartWithList>
</template>
