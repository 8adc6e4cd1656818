<script setup lang="ts">
import { computed } from 'vue';
import { useProject } from '../stores/project';
import { useUnits } from '../stores/units';
import { formatToStep } from '../util/format';
import { useBackground } from './background/background-store';
import { scaleBarOf } from './legend';
import { useMap } from './map-store';

const map = useMap();
const project = useProject();
const units = useUnits();
const background = useBackground();

const bar = computed(() => scaleBarOf(map.camera.zoom, units.unit));
const coordinates = computed(() => {
  const { symbol, metres } = project.current?.unit ?? { symbol: 'm', metres: 1 };
  const step = (2 * map.metresPerPixel) / metres;
  const [x, y] = map.pointer?.map((at) => formatToStep(at / metres, step)) ?? [];
  return x && `x ${x}   y ${y} ${symbol}`;
});
</script>

<template>
  <div class="corner figures">
    <div v-if="background.credit" class="floating credit text-truncate">
      {{ background.credit }}
    </div>
    <div v-if="coordinates" class="floating coordinates muted">{{ coordinates }}</div>
    <div class="floating scale" role="img" :aria-label="`Scale bar of ${bar.label}`">
      <div class="bar" :style="{ width: `${bar.pixels}px` }" />
      {{ bar.label }}
    </div>
  </div>
</template>

<style scoped>
.corner {
  position: absolute;
  right: 12px;
  bottom: 12px;
  display: grid;
  justify-items: end;
  gap: 4px;
  pointer-events: none;
}

.floating {
  position: static;
  padding: 3px 10px;
}

.credit,
.coordinates {
  max-width: 320px;
  padding: 1px 8px;
  font-size: 11px;
  white-space: pre;
}

.scale {
  display: flex;
  align-items: center;
  gap: 8px;
}

.bar {
  box-sizing: border-box;
  height: 6px;
  border: 1.5px solid;
  border-top: 0;
}
</style>
