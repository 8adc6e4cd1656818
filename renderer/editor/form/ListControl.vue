<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { useAsk } from '../ask';
import { listOf, type Path } from '../json';
import type { ListControl } from '../spec/controls';
import { useFormValue } from './form-value';
import FormControls from './FormControls.vue';
import RemoveButton from './RemoveButton.vue';

const { control, path } = defineProps<{ control: ListControl; path: Path }>();
const { form, value } = useFormValue(() => path);
const { make } = useAsk();

function add() {
  const at = [...path, listOf(value.value).length];
  void make(control.make, undefined, (made) => form.set(at, made));
}
</script>

<template>
  <div class="stack">
    <div
      v-for="(_, index) in listOf(value)"
      :key="index"
      class="entry stack"
      role="group"
      :aria-label="`${control.label} ${index + 1}`"
    >
      <div class="d-flex align-center justify-space-between">
        <b>{{ control.label }} {{ index + 1 }}</b>
        <RemoveButton
          :label="`Remove ${control.label.toLowerCase()} ${index + 1}`"
          @click="form.set([...path, index], undefined)"
        />
      </div>
      <FormControls :controls="control.controls" :base="[...path, index]" />
    </div>
    <v-btn
      :prepend-icon="mdiPlus"
      :text="`Add a ${control.label.toLowerCase()}`"
      variant="tonal"
      color="primary"
      size="small"
      @click="add"
    />
  </div>
</template>

<style scoped>
.entry {
  padding: 8px 8px 10px;
  border: var(--rule);
  border-radius: 8px;
  font-size: 13px;
}
</style>
