<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../map/variables';
import { useTimeline } from '../stores/timeline';
import { useUnits } from '../stores/units';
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
const units = useUnits();

const clock = computed(() =>
  timeline.endTime < 7200 ? { name: 's', seconds: 1 } : { name: 'h', seconds: 3600 },
);
const converted = computed(() => {
  const { size, symbol } = units.unit(quantity);
  const { name, seconds } = clock.value;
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
  xRange: [0, timeline.endTime / clock.value.seconds],
  marks: [{ from: (timeline.shown?.frame.time ?? 0) / clock.value.seconds, colour: '#7f8b99' }],
}));
</script>

<template>
  <LineChart :chart @pick="timeline.seekTime($event * clock.seconds)" />
</template>
