<script setup lang="ts">
import { computed } from 'vue';
import type { ImportPreview } from '../../../solver/service/editing/api';
import { shadeImage } from '../../map/background/shade';
import { useDraft } from '../draft';
import { boxAround } from '../drawing/geometry';
import type { Point } from '../json';

const SIZE = { width: 400, height: 230, margin: 10 };

const { preview } = defineProps<{ preview: ImportPreview }>();
const draft = useDraft();

const meshEdges = computed(() => {
  const { outline } = draft.latest;
  const end = (at: number): Point => [outline[at], outline[at + 1]];
  return Array.from({ length: outline.length / 4 }, (_, at) => [end(4 * at), end(4 * at + 2)]);
});
const corners = computed((): Point[] => {
  const [west, south, east, north] = preview.box!;
  return [
    [west, north],
    [east, south],
  ];
});

/** Fits the file and the mesh together. */
const toPicture = computed(() => {
  const [west, south, east, north] = boxAround([...corners.value, ...meshEdges.value.flat()])!;
  const { width, height, margin } = SIZE;
  const across = (width - 2 * margin) / (east - west || 1);
  const scale = Math.min(across, (height - 2 * margin) / (north - south || 1));
  return ([x, y]: Point) => [
    width / 2 + (x - (west + east) / 2) * scale,
    height / 2 - (y - (south + north) / 2) * scale,
  ];
});
const pathOf = (lines: Point[][], end = '') =>
  lines.map((line) => `M${line.map(toPicture.value).join('L')}${end}`).join('');
const frame = computed(() => {
  const [[x, y], [right, bottom]] = corners.value.map(toPicture.value);
  return { x, y, width: right - x, height: bottom - y };
});
const dots = computed(() => preview.points.map(({ at }) => [at, at]));

const relief = computed(() => {
  if (!preview.shade) return undefined;
  const image = shadeImage(preview.shade);
  const { width, height } = image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas.toDataURL();
});
</script>

<template>
  <figure>
    <svg :viewBox="`0 0 ${SIZE.width} ${SIZE.height}`" role="img" aria-label="Where the file lies">
      <image v-if="relief" :href="relief" v-bind="frame" preserveAspectRatio="none" />
      <rect class="extent" v-bind="frame" />
      <path class="mesh" :d="pathOf(meshEdges)" />
      <path class="areas" :d="pathOf(preview.polygons, 'Z')" />
      <path :d="pathOf(preview.lines)" stroke-width="2" />
      <path :d="pathOf(dots)" :stroke-width="dots.length > 200 ? 2 : 7" />
    </svg>
    <figcaption v-if="meshEdges.length" class="muted">
      The file is in blue, and the outline of the mesh in orange.
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
  font-size: 12px;
}

svg {
  display: block;
  width: 100%;
  margin-bottom: 4px;
  border-radius: 8px;
  background: rgb(var(--v-theme-background));
  fill: none;
  stroke: rgb(var(--v-theme-primary));
  stroke-linecap: round;
  stroke-linejoin: round;
}

.extent {
  stroke-dasharray: 4 4;
}

.mesh {
  stroke: #e8890c;
  stroke-width: 1.5;
}

.areas {
  fill: rgba(var(--v-theme-primary), 0.25);
  stroke-width: 0.6;
}
</style>
