<script setup lang="ts">
import { computed } from 'vue';
import { sameJson, type Path, type Value } from '../json';
import type { SelectControl } from '../spec/controls';
import { useFormValue } from './form-value';

const { control, path } = defineProps<{ control: SelectControl; path: Path }>();
const { value, faulty, set } = useFormValue(() => path);

/** A list means the same in any order, and an empty one is none. */
const plain = (given: Value) =>
  Array.isArray(given) ? (given.length > 0 ? [...new Set(given)].sort() : undefined) : given;
const chosen = computed(
  () =>
    control.options.find(([, own]) => sameJson(own, plain(value.value) ?? control.fallback))?.[0],
);

function choose(label: string) {
  const [, wanted] = control.options.find(([own]) => own === label)!;
  set(sameJson(wanted, control.fallback) ? undefined : wanted);
}
</script>

<template>
  <v-select
    :model-value="chosen"
    :items="control.options.map(([label]) => label)"
    :label="control.label"
    :error="faulty"
    class="settled"
    @update:model-value="choose"
  />
</template>
