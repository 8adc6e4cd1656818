<script setup lang="ts">
import { ref } from 'vue';
import { parseNumber } from '../editor/form/numbers';

const { value, accepts } = defineProps<{ value: number; accepts: (value: number) => boolean }>();
const emit = defineEmits<{ commit: [value: number | null] }>();

/** What is being typed. It counts when the field is left; an empty field asks for the default. */
const draft = ref<string | null>(null);

function commit() {
  const text = draft.value?.trim();
  draft.value = null;
  if (text === undefined) return;
  const number = parseNumber(text);
  if (text === '') emit('commit', null);
  else if (Number.isFinite(number) && accepts(number)) emit('commit', number);
}
</script>

<template>
  <v-text-field
    :model-value="draft ?? String(value)"
    inputmode="decimal"
    @update:model-value="draft = $event"
    @blur="commit"
    @keydown.enter="commit"
  />
</template>
