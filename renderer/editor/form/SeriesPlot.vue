<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from '../json';
import type { Column } from '../spec/controls';
import { SECONDS_IN, suitedTimeUnit, type TimeUnit } from './numbers';
import TablePlot from './TablePlot.vue';
import { useMeasure } from './use-measure';

const props = defineProps<{
  columns: [Column, Column];
  /** In SI. */
  rows: Point[];
  height: number;
  timeUnit?: TimeUnit;
}>();
const measure = useMeasure();

const plot = computed(() => {
  const [first, second] = props.columns;
  const unit = first.quantity === 'time' && (props.timeUnit ?? suitedTimeUnit(props.rows));
  const along = (at: number) => (unit ? at / SECONDS_IN[unit] : measure.shown(first, at));
  return {
    title: `${second.label} (${measure.symbol(second)})`,
    xUnit: unit || measure.symbol(first),
    rows: props.rows.map(([at, value]): Point => [along(at), measure.shown(second, value)]),
  };
});
</script>

<template>
  <TablePlot v-bind="plot" :height />
</template>
