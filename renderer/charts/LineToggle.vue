<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import type { Line } from './chart';
import LineKey from './LineKey.vue';

const { line } = defineProps<{ line: Line }>();
/** The labels of the lines to draw. With none picked, all are. */
const picked = defineModel<string[]>({ required: true });
const button = useTemplateRef('button');

// It may have been picked on the map, or for its observations.
watch(
  () => picked.value.length === 1 && picked.value[0] === line.label && button.value?.$el,
  (element?: HTMLElement | false) => {
    if (!element || !element.parentElement || element.matches(':focus')) return;
    element.parentElement.scrollTop = element.offsetTop;
  },
);

function toggle() {
  const others = picked.value.filter((label) => label !== line.label);
  picked.value = others.length < picked.value.length ? others : [...others, line.label];
}
</script>

<template>
  <v-btn
    ref="button"
    :aria-pressed="picked.includes(line.label)"
    :title="line.label"
    size="small"
    height="24"
    block
    @click="toggle"
  >
    <LineKey :colour="line.hidden ? 'transparent' : line.colour" :stroke="line.stroke" />
    <span class="text-truncate" :class="{ muted: line.hidden }">{{ line.label }}</span>
  </v-btn>
</template>

<style scoped>
.v-btn {
  grid-template-columns: max-content minmax(0, auto) max-content;
  justify-content: start;
  font-size: 12px;
}

:deep(.v-btn__content) {
  min-width: 0;
}
</style>
