<script setup lang="ts">
import { computed } from 'vue';
import type { RunSeries } from '../../solver/service/api';
import { useUnits } from '../stores/units';
import { inUnit } from './chart';
import { seriesColour, WATER_COLOUR } from './palette';
import TimeChart from './TimeChart.vue';

const { series, planar } = defineProps<{ series: RunSeries; planar: boolean }>();

const POWERS = '⁰¹²³⁴⁵';
const units = useUnits();

/** Totals are divided by the density, and in 1D are per unit of width. */
const charts = computed(() => {
  const { volume, momentumX, momentumY, entropy } = series.totals;
  const { symbol, size } = units.unit('length');
  function chart(name: string, lengths: number, per: string, totals: Float64Array[]) {
    const power = planar ? lengths : lengths - 1;
    const lines = totals.map((values, at) => ({
      label: totals.length > 1 ? 'xy'[at] : '',
      colour: at === 0 ? WATER_COLOUR : seriesColour(0),
      values: inUnit(values, size ** power),
    }));
    return { title: `${name} (${symbol}${POWERS[power]}${per})`, lines };
  }
  return [
    chart('Volume', 3, '', [volume]),
    chart('Momentum', 4, '/s', planar ? [momentumX, momentumY] : [momentumX]),
    chart('Entropy', 5, '/s²', [entropy]),
  ];
});
</script>

<template>
  <div class="diagnostics">
    <TimeChart
      v-for="{ title, lines } in charts"
      :key="title"
      :title
      :times="series.frameTimes"
      :lines
    />
  </div>
</template>

<style scoped>
.diagnostics {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(3, minmax(0, 1fr));
}
</style>
