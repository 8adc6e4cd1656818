<script setup lang="ts">
import { mdiCrosshairsGps, mdiPencilOutline, mdiTable } from '@mdi/js';
import { computed, ref } from 'vue';
import { useUnits } from '../../stores/units';
import { useAsk } from '../ask';
import { useDraft } from '../draft';
import { areaOf, lengthOf } from '../drawing/geometry';
import { listOf, type Path, type Point } from '../json';
import { number, type Column, type ShapeControl } from '../spec/controls';
import { useFormValue } from './form-value';
import NumberControl from './NumberControl.vue';
import TableDialog from './TableDialog.vue';
import { useMeasure } from './use-measure';

const COLUMNS: [Column, Column] = [
  { label: 'x', coordinate: true },
  { label: 'y', coordinate: true },
];

const { control, path } = defineProps<{ control: ShapeControl; path: Path }>();
const { value, set } = useFormValue(() => path);
const { change } = useAsk();
const units = useUnits();
const draft = useDraft();
const measure = useMeasure();
const typing = ref(false);

const points = computed(() => listOf(value.value) as Point[]);
const axes = computed(() =>
  (points.value.length === 1 ? ['x'] : ['x', 'y']).map((axis, at) =>
    number(at, `${control.label} ${axis} (${measure.symbol(COLUMNS[0])})`, {}),
  ),
);
const size = computed(() => {
  if (points.value.length < 2) return '';
  return control.shape === 'polygon'
    ? units.format('area', areaOf(points.value) * draft.metres ** 2)
    : units.format('length', lengthOf(points.value) * draft.metres);
});

const redraw = () =>
  change(path, async (ask) => {
    const drawn = await ask.draw(control.shape, control.label);
    return control.shape === 'point' ? drawn[0] : drawn;
  });
</script>

<template>
  <div v-if="control.shape === 'point'" class="point">
    <NumberControl v-for="(axis, at) in axes" :key="at" :control="axis" :path="[...path, at]" />
    <v-btn
      :icon="mdiCrosshairsGps"
      :aria-label="`${control.label}: pick on the map`"
      title="Pick on the map"
      size="small"
      density="comfortable"
      @click="redraw"
    />
  </div>
  <div v-else>
    <div class="d-flex ga-2">
      <v-btn
        :prepend-icon="mdiPencilOutline"
        text="Redraw"
        variant="tonal"
        color="primary"
        size="small"
        @click="redraw"
      />
      <v-btn
        :prepend-icon="mdiTable"
        text="Coordinates"
        variant="tonal"
        color="primary"
        size="small"
        @click="typing = true"
      />
    </div>
    <div class="help muted">
      {{ points.length }} points, {{ size }}. On the map, drag a point, or the middle of an edge for
      a new one. A double click removes one.
    </div>
    <TableDialog
      v-if="typing"
      :title="control.label"
      :columns="COLUMNS"
      :rows="points"
      :least="control.shape === 'polygon' ? 3 : 2"
      @apply="set"
      @close="typing = false"
    />
  </div>
</template>

<style scoped>
.point {
  display: flex;
  align-items: center;
  gap: 6px;
}

.point > div {
  flex: 1;
  min-width: 0;
}
</style>
