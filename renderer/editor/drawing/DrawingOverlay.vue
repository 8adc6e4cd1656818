<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import { useMap } from '../../map/map-store';
import { useFindings } from '../findings-store';
import type { Point } from '../json';
import { useSelection } from '../selection';
import { idOf } from '../spec/tree';
import type { Part } from './features';
import { circleRing, distance } from './geometry';
import { usePlan } from './plan';
import { useSketch } from './sketch';
import { useVertexTool } from './vertex-tool';

const map = useMap();
const plan = usePlan();
const findings = useFindings();
const sketch = useSketch();
const selection = useSelection();
const handles = useVertexTool();

watchEffect(() => {
  if (!plan.pending) map.extent = plan.extent;
});

const pixels = (point: Point) => plan.toScreen(point).map((value) => value.toFixed(1));
const at = (point: Point) => `translate(${pixels(point).join()})`;
const pathOf = (lines: Point[][], closed: boolean) =>
  lines.map((line) => `M${line.map(pixels).join('L')}${closed ? 'Z' : ''}`).join('');

function labelPoint({ lines, centre }: Part): Point {
  const line = lines[lines.length >> 1];
  const [a, b] = [line[(line.length - 1) >> 1], line[line.length >> 1]];
  return centre ?? [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

/** Near the map's right edge, a label goes to the left. */
function labelPlace(point: Point) {
  const left = plan.toScreen(point)[0] > map.camera.width - 90;
  return { transform: at(point), x: left ? -11 : 11, 'text-anchor': left ? 'end' : 'start' };
}

const shapes = computed(() =>
  plan.features.map(({ id, colour, label, parts }) => {
    const of = (kind: Part['kind']) => parts.flatMap((p) => (p.kind === kind ? p.lines : []));
    const points = of('point').flat();
    // The two ends of a culvert or a pump.
    const link = points.length === parts.length && points.length === 2 ? [points] : [];
    return {
      id,
      colour,
      label,
      labelAt: labelPlace(labelPoint(parts[0])),
      areas: pathOf(of('polygon'), true),
      lines: pathOf([...of('line'), ...link], false),
      points: points.map(at),
    };
  }),
);

const sketched = computed(() => {
  const { drawing, points, next } = sketch;
  if (!drawing || points.length === 0) return '';
  if (drawing.shape !== 'circle')
    return pathOf([next ? [...points, next] : points], drawing.shape === 'polygon');
  return pathOf([circleRing(points[0], next ? distance(points[0], next) : 0)], true);
});
</script>

<template>
  <svg class="drawing" aria-hidden="true">
    <g
      v-for="{ id, colour, areas, lines, points } in shapes"
      :key="id"
      :class="{ selected: id === idOf(selection.node), outline: id === 'mesh' }"
      :style="{ color: colour }"
    >
      <path v-if="areas" class="area" :d="areas" />
      <template v-if="lines">
        <path class="casing" :d="lines" />
        <path class="line" :d="lines" />
      </template>
      <circle v-for="(transform, index) in points" :key="index" class="point" r="6" :transform />
    </g>
    <template v-for="{ id, label, labelAt } in shapes" :key="id">
      <text v-if="label" v-bind="labelAt" y="-8">{{ label }}</text>
    </template>
    <template v-for="({ position, severity }, index) in findings.all" :key="index">
      <circle v-if="position" :class="severity" class="fault" r="13" :transform="at(position)" />
    </template>
    <g v-if="sketch.drawing" class="sketch">
      <path :class="sketch.drawing.shape" :d="sketched" />
      <circle v-for="(point, index) in sketch.points" :key="index" r="4" :transform="at(point)" />
    </g>
    <template v-else>
      <circle
        v-for="(handle, index) in handles"
        :key="index"
        class="handle"
        :class="{ middle: handle.middle }"
        :r="handle.middle ? 3.5 : 5"
        :transform="at(handle.at)"
      />
    </template>
    <path v-if="plan.snapped" class="snap" d="M-7-7H7V7H-7Z" :transform="at(plan.snapped)" />
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.area {
  fill: currentColor;
  fill-opacity: 0.14;
  fill-rule: evenodd;
  stroke: currentColor;
  stroke-width: 1.25;
}

.selected .area {
  fill-opacity: 0.3;
  stroke-width: 2.5;
}

.outline .area {
  fill: none;
}

.casing {
  stroke: #fff;
  stroke-opacity: 0.85;
  stroke-width: 6;
}

.line {
  stroke: currentColor;
  stroke-width: 3;
}

.selected .casing {
  stroke-width: 9;
}

.selected .line {
  stroke-width: 5;
}

.point {
  fill: currentColor;
  stroke: #fff;
  stroke-width: 2;
}

.selected .point {
  r: 10px;
}

text {
  fill: rgb(var(--v-theme-on-surface));
  stroke: rgb(var(--v-theme-surface));
  stroke-width: 3.5;
  paint-order: stroke;
  font-size: 12px;
  font-weight: 600;
}

.handle,
.sketch circle {
  fill: #fff;
  stroke: #1763c4;
  stroke-width: 2;
}

.middle {
  stroke-width: 1;
  opacity: 0.8;
}

.sketch path {
  stroke: #1763c4;
  stroke-width: 2;
}

.sketch .polygon,
.sketch .circle {
  fill: #1763c433;
}

.snap {
  stroke: #d6336c;
  stroke-width: 2;
}

.fault {
  stroke-width: 3;
  stroke-dasharray: 5 5;
}

.error {
  stroke: #e0261c;
}

.warning {
  stroke: #d98200;
}
</style>
