<script setup lang="ts">
import { KEY_BOX, type Legend } from './legend';

defineProps<{ legend: Legend }>();
</script>

<template>
  <div class="legend floating figures" role="group" aria-label="Legend">
    <b>{{ legend.title }}</b>
    <div v-for="note in legend.notes" :key="note" class="muted text-truncate">{{ note }}</div>
    <template v-if="legend.ramp">
      <div
        class="ramp"
        :style="{ background: `linear-gradient(to right, ${legend.ramp.colours.join()})` }"
      />
      <div class="ticks">
        <div
          v-for="{ position, label } in legend.ramp.ticks"
          :key="position"
          :style="{ left: `${100 * position}%` }"
        >
          <span>{{ label }}</span>
        </div>
      </div>
    </template>
    <div v-for="{ path, colour, label } in legend.keys" :key="label" class="key muted">
      <svg v-bind="KEY_BOX" aria-hidden="true">
        <path :d="path" :fill="colour ?? 'currentColor'" />
      </svg>
      <span class="text-truncate">{{ label }}</span>
    </div>
  </div>
</template>

<style scoped>
.legend {
  bottom: 12px;
  left: 12px;
  min-width: 196px;
  max-width: 320px;
  padding: 7px 10px;
  font-size: 11px;
  pointer-events: none;
}

.ramp {
  height: 9px;
  margin-top: 3px;
  border-radius: 2px;
}

.ticks {
  position: relative;
  height: 20px;
  margin-right: 1px;
}

.ticks div {
  position: absolute;
  width: 1px;
  height: 3px;
  background: currentColor;
}

.ticks span {
  position: absolute;
  top: 3px;
  transform: translateX(-50%);
}

.ticks :first-child span {
  transform: none;
}

.ticks :last-child span {
  transform: translateX(-100%);
}

.key {
  display: flex;
  align-items: center;
  gap: 8px;
}

svg {
  flex: none;
}
</style>
