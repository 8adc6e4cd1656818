<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue';
import { useUnits } from '../../stores/units';
import { useDraft } from '../draft';
import { parseNumber } from '../form/numbers';
import { areaOf, distance, lengthOf } from './geometry';
import { useSketch } from './sketch';

const HINTS = {
  point: 'click its place',
  segment: 'click where the water goes in, then where it comes out',
  circle: 'click its centre, then its rim',
  line: 'click along it, and double-click to finish',
  polygon: 'click its corners, and double-click to finish',
};

const sketch = useSketch();
const draft = useDraft();
const units = useUnits();
const field = useTemplateRef('field');
const typed = ref('');
const refused = ref(false);

const measure = computed(() => {
  const points = sketch.next ? [...sketch.points, sketch.next] : sketch.points;
  const shape = sketch.drawing?.shape;
  if (points.length < 2) return '';
  if (shape === 'polygon') return units.format('area', areaOf(points) * draft.metres ** 2);
  const length = shape === 'circle' ? distance(points[0], points[1]) : lengthOf(points);
  return units.format('length', length * draft.metres);
});

function enter() {
  if (typed.value.trim() === '') return sketch.finish();
  const parts = typed.value.trim().split(/\s*;\s*|,?\s+/);
  const [x, y, ...rest] = (parts.length > 1 ? parts : parts[0].split(',')).map(parseNumber);
  refused.value = !Number.isFinite(x + y) || rest.length > 0;
  if (refused.value) return;
  typed.value = '';
  sketch.add([x, y]);
}

function onKey(event: KeyboardEvent) {
  const target = event.target as HTMLElement;
  if (target !== field.value && target.closest('input, textarea, button, .v-overlay')) return;
  if (event.key === 'Escape') sketch.cancel();
  else if (event.key === 'Enter') enter();
  else if (event.key === 'Backspace' && typed.value === '') sketch.removeLast();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

let timer: ReturnType<typeof setTimeout>;
onMounted(() => {
  window.addEventListener('keydown', onKey, true);
  // After the menu that started the drawing has given the focus back.
  timer = setTimeout(() => field.value?.focus(), 50);
});
onBeforeUnmount(() => {
  clearTimeout(timer);
  window.removeEventListener('keydown', onKey, true);
});
</script>

<template>
  <div v-if="sketch.drawing" class="bar" role="group" aria-label="Drawing">
    <div class="hint">
      <div class="step" role="status">
        <b>{{ sketch.drawing.what }}:</b> {{ HINTS[sketch.drawing.shape] }}.
      </div>
      <div class="muted">
        Points snap to lines and corners, unless you hold Alt. Backspace takes back a point, and Esc
        cancels.
      </div>
      <div class="figures">{{ measure }}&nbsp;</div>
    </div>
    <input
      ref="field"
      v-model="typed"
      type="text"
      aria-label="Coordinates of the next point"
      placeholder="or type x, y"
      :aria-invalid="refused"
    />
    <v-btn
      v-if="['line', 'polygon'].includes(sketch.drawing.shape)"
      text="Finish"
      color="primary"
      variant="flat"
      size="small"
      :disabled="!sketch.enough"
      @click="sketch.finish"
    />
    <v-btn text="Cancel" size="small" @click="sketch.cancel" />
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 12px 0 16px;
  border-top: 2px solid rgb(var(--v-theme-primary));
  background: rgba(var(--v-theme-primary), 0.08);
  font-size: 12px;
}

.hint {
  flex: 1;
}

.step {
  margin-bottom: 2px;
  font-size: 14px;
}

input {
  width: 140px;
  padding: 4px 8px;
  border: 1px solid rgba(var(--v-theme-on-surface), 0.4);
  border-radius: 4px;
  background: rgb(var(--v-theme-surface));
  color: inherit;
  font: inherit;
}

input[aria-invalid='true'] {
  outline: 2px solid rgb(var(--v-theme-error));
}
</style>
