<script setup lang="ts">
import { computed } from 'vue';
import type { MapScene } from '../../solver/service/api';
import { seriesColour } from '../charts/palette';
import { useMap } from './map-store';

/** About the room that a name takes. One that would cover another gauge is left out until there is room. */
const LABEL = { height: 18, margin: 22, pixelsPerLetter: 6.5 };

const { scene } = defineProps<{ scene: MapScene }>();
const map = useMap();

const markers = computed(() => {
  const dots = scene.gauges.map(({ x, y }) => {
    const [left, top] = map.toScreen(x, y);
    return { left, right: left, top };
  });
  const taken = [...dots];
  return scene.gauges.map(({ name }, at) => {
    const { left, top } = dots[at];
    const right = left + LABEL.margin + LABEL.pixelsPerLetter * name.length;
    const named = taken.every(
      (other) =>
        other === dots[at] ||
        Math.abs(other.top - top) > LABEL.height ||
        other.right < left ||
        other.left > right,
    );
    if (named) taken.push({ left, right, top });
    return { name, named, colour: seriesColour(at), transform: `translate(${left}px, ${top}px)` };
  });
});
</script>

<template>
  <div
    v-for="{ name, named, colour, transform } in markers"
    :key="name"
    class="gauge"
    :style="{ transform }"
  >
    <span class="dot" :style="{ background: colour }" :title="name" />
    <span v-if="named" class="name floating">{{ name }}</span>
  </div>
</template>

<style scoped>
.gauge {
  position: absolute;
  top: 0;
  left: 0;
}

.dot {
  position: absolute;
  width: 12px;
  height: 12px;
  margin: -6px;
  border: 2px solid white;
  border-radius: 50%;
  box-shadow: 0 0 2px black;
}

.name {
  top: -9px;
  left: 10px;
  padding: 0 5px;
  border-radius: 4px;
  font-size: 11px;
  font-weight: 550;
  line-height: 18px;
  white-space: nowrap;
  pointer-events: none;
}
</style>
