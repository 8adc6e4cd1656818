<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../map/variables';
import { useTimeline } from '../stores/timeline';
import { useDisplay } from '../stores/display';
import type { Quantity } from '../util/units';
import { inUnit, type Chart, type Line, type Overlay } from './chart';
import LineChart from './LineChart.vue';

/** Times are in seconds, and values in SI. */
const {
  title,
  quantity = 'none',
  times,
  lines,
  overlays = [],
  note = undefined,
} = defineProps<{
  title: string;
  quantity?: Quantity;
  times: Float64Array;
  lines: Line[];
  overlays?: Overlay[];
  note?: string;
}>();
const timeline = useTimeline();
const display = useDisplay();

const clock = computed(() => display.unitOf('time'));
const converted = computed(() => {
  const { size, symbol } = display.unitOf(quantity);
  const { symbol: name, size: seconds } = clock.value;
  return {
    title: withUnit(title, symbol),
    note,
    xUnit: name,
    x: inUnit(times, seconds),
    lines: lines.map((line) => ({ ...line, values: inUnit(line.values, size) })),
    overlays: overlays.map((over) => ({
      ...over,
      x: inUnit(over.x, seconds),
      values: inUnit(over.values, size),
    })),
  };
});
const chart = computed<Chart>(() => ({
  ...converted.value,
  xRange: [0, timeline.endTime / clock.value.size],
  marks: [{ from: (timeline.shown?.frame.time ?? 0) / clock.value.size, colour: '#7f8b99' }],
}));
</script>

<template>
  <LineChart :chart @pick="timeline.seekTime($event * clock.size)" />
</template>
