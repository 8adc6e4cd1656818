<script setup lang="ts">
import { computed } from 'vue';
import { useAsk } from '../ask';
import type { Path } from '../json';
import { formOf, type ChoiceControl } from '../spec/controls';
import { useFormValue } from './form-value';
import FormControls from './FormControls.vue';

const { control, path } = defineProps<{ control: ChoiceControl; path: Path }>();
const { value, form } = useFormValue(() => path);
const { make } = useAsk();

const current = computed(() => formOf(control, value.value));
const help = computed(() => current.value?.help ?? control.help);
/** A constant shares a line with the choice of its form. */
const inline = computed(() => current.value?.label === 'Constant');

function choose(label: string) {
  const wanted = control.forms.find((own) => own.label === label)!;
  const at = path;
  if (wanted !== current.value) void make(wanted.make, value.value, (made) => form.set(at, made));
}
</script>

<template>
  <div class="stack" :class="{ inline }">
    <FormControls v-if="inline && current" :controls="current.controls" :base="path" />
    <div>
      <v-select
        :model-value="current?.label"
        :items="control.forms.map(({ label }) => label)"
        :label="inline ? undefined : control.label"
        :aria-label="inline ? control.label : undefined"
        class="settled"
        @update:model-value="choose"
      />
      <div v-if="help" class="help muted">{{ help }}</div>
    </div>
    <FormControls
      v-if="!inline && current?.controls.length"
      :key="current.label"
      :controls="current.controls"
      :base="path"
    />
  </div>
</template>

<style scoped>
.inline {
  grid-template-columns: minmax(0, 1fr) 112px;
  gap: 8px;
}

.inline :deep(.v-select .v-field__input) {
  padding-inline: 10px 0;
}

.inline :deep(.v-select .v-field) {
  padding-inline-end: 2px;
}
</style>
