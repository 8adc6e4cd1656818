<script setup lang="ts">
import { computed } from 'vue';
import type { Chart } from '../../charts/chart';
import LineChart from '../../charts/LineChart.vue';
import { WATER_COLOUR } from '../../charts/palette';
import type { Point } from '../json';

const props = defineProps<{ title: string; xUnit: string; rows: Point[]; height: number }>();

const chart = computed((): Chart => {
  const rows = props.rows.filter((row) => row.every(Number.isFinite)).sort(([a], [b]) => a - b);
  const x = Float64Array.from(rows, ([at]) => at);
  const values = Float64Array.from(rows, ([, value]) => value);
  const [first = 0, last = 0] = [x[0], x.at(-1)];
  return {
    title: props.title,
    xUnit: props.xUnit,
    x,
    xRange: [first, last > first ? last : first + 1],
    lines: [{ label: '', colour: WATER_COLOUR, fill: `${WATER_COLOUR}30`, values }],
  };
});
</script>

<template>
  <LineChart :chart :style="{ height: `${height}px` }" />
</template>
