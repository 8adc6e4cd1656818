<script setup lang="ts">
import { computed } from 'vue';
import type { FrameView } from '../../solver/service/api';
import FactList from '../panels/FactList.vue';
import { useProject } from '../stores/project';
import { formatNumber, formatToStep } from '../util/format';
import { Projection, type Camera } from './camera';
import type { Sampler } from './sampler';

const { frame, sampler, camera, pointer } = defineProps<{
  frame: FrameView;
  sampler: Sampler;
  camera: Camera;
  pointer: [number, number];
}>();

const project = useProject();

const facts = computed(() => {
  const [x, y] = new Projection(camera).fromScreen(...pointer);
  const site = sampler.locate(x, y);
  if (!site) return null;
  const { level, depth, u, v } = sampler.read(site, frame);
  const twoPixels = 2 ** (1 - camera.zoom);
  const unit = project.current?.unit ?? { symbol: 'm', metres: 1 };
  const coordinate = (metres: number) =>
    `${formatToStep(metres / unit.metres, twoPixels / unit.metres)} ${unit.symbol}`;
  const elevation = (metres: number) => `${metres.toFixed(3)} m`;
  return {
    x: coordinate(x),
    y: coordinate(y),
    Bed: elevation(level - depth),
    ...(depth > 0 && {
      Level: elevation(level),
      Depth: `${formatNumber(depth)} m`,
      Speed: `${formatNumber(Math.hypot(u, v))} m/s`,
    }),
  };
});
</script>

<template>
  <div v-if="facts" class="readout floating" role="group" aria-label="Under the pointer">
    <FactList :facts />
  </div>
</template>

<style scoped>
.readout {
  top: 12px;
  left: 12px;
  min-width: 150px;
  padding: 7px 10px;
  pointer-events: none;
}
</style>
