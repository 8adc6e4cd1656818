<script setup lang="ts">
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import { useTheme } from 'vuetify';
import { formatNumber } from '../util/format';
import { useSize } from '../util/use-size';
import type { Chart } from './chart';
import LineKey from './LineKey.vue';
import { plotData, plotOptions } from './plot-options';

/** More lines than this have no room for their values beside the title. */
const MOST_IN_READOUT = 4;

const { chart } = defineProps<{ chart: Chart }>();
const emit = defineEmits<{ pick: [x: number]; hover: [index: number | null] }>();
const theme = useTheme();
const area = useTemplateRef('area');
const size = useSize(area);
const hovered = ref<number | null>(null);
let plot: uPlot | null = null;

/** What uPlot cannot change in a plot that exists. */
const structure = computed(() =>
  JSON.stringify([
    size.value !== null,
    theme.current.value.dark,
    chart.xUnit,
    chart.lines.map(({ colour, stroke, fill, hidden }) => [colour, stroke, fill, hidden]),
  ]),
);
const keyed = computed(() => {
  const visible = chart.lines.filter(({ hidden }) => !hidden);
  return visible.length > MOST_IN_READOUT ? [] : visible;
});

watch(structure, () => {
  if (!area.value || !size.value) return;
  plot?.destroy();
  const options = plotOptions(() => chart, theme.current.value.dark);
  const created = new uPlot({ ...options, ...size.value }, plotData(chart), area.value);
  created.hooks.setCursor = [({ cursor }) => (hovered.value = cursor.idx ?? null)];
  created.over.addEventListener('click', ({ offsetX }) =>
    emit('pick', created.posToVal(offsetX, 'x')),
  );
  plot = created;
});
watch(hovered, (index) => emit('hover', index));
watch(
  () => chart,
  () => plot?.setData(plotData(chart)),
  { flush: 'post' },
);
watch(size, (room) => room && plot?.setSize(room));
onBeforeUnmount(() => plot?.destroy());
</script>

<template>
  <figure :aria-label="chart.title">
    <figcaption class="figures">
      <b>{{ chart.title }}</b>
      <span v-for="({ label, colour, stroke, values }, at) in keyed" :key="at" class="muted">
        <template v-if="label"><LineKey :colour :stroke />{{ label }}</template>
        {{
          hovered !== null && Number.isFinite(values[hovered])
            ? formatNumber(values[hovered], 5)
            : ''
        }}
      </span>
      <span v-if="chart.note" class="muted">{{ chart.note }}</span>
      <span v-if="hovered !== null && hovered < chart.x.length" class="muted">
        at {{ formatNumber(chart.x[hovered], 4) }} {{ chart.xUnit }}
      </span>
    </figcaption>
    <div ref="area" class="area" />
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template: 20px minmax(0, 1fr) / minmax(0, 1fr);
  margin: 0;
}

figcaption {
  display: flex;
  gap: 14px;
  padding-left: 16px;
  overflow: hidden;
  font-size: 12px;
  white-space: nowrap;
}

.area {
  overflow: hidden;
}
</style>
