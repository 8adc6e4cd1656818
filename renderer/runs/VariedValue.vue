<script setup lang="ts">
import { computed } from 'vue';
import { provideFormValue } from '../editor/form/form-value';
import FormControls from '../editor/form/FormControls.vue';
import TypedField from '../editor/form/TypedField.vue';
import { getAt, setAt, type Json } from '../editor/json';
import { formOf } from '../editor/spec/controls';
import type { Variable } from './variables';

const { variable, value, brief } = defineProps<{
  /** Without one, the value is typed as JSON. */
  variable: Variable | undefined;
  value: Json;
  /** One of a sweep's values, which keep their form. */
  brief?: boolean;
}>();
const emit = defineEmits<{ update: [value: Json] }>();

provideFormValue({
  root: () => ({ value }),
  set(path, part) {
    const next = getAt(setAt({ value }, path, part), ['value']);
    emit('update', next ?? variable?.fallback ?? null);
  },
  isFaulty: () => false,
});

const controls = computed(() => {
  const control = variable?.control;
  if (!control || value === null) return null;
  const all = brief && control.kind === 'choice' ? formOf(control, value)?.controls : [control];
  return all?.map((one) => ({ ...one, help: undefined })) ?? null;
});

function commitJson(text: string): string | void {
  try {
    emit('update', JSON.parse(text));
  } catch {
    return 'Type it as the project file would have it, such as 0.05 or "free".';
  }
}
</script>

<template>
  <FormControls v-if="controls" :controls :base="['value']" />
  <TypedField
    v-else
    label="Value, as in the project file"
    :text="JSON.stringify(value)"
    :commit="commitJson"
  />
</template>
