<script setup lang="ts">
import { computed } from 'vue';
import { objectOf, type Path } from '../json';
import type { FilterControl } from '../spec/controls';
import { useFormValue } from './form-value';
import TypedField from './TypedField.vue';

const { control, path } = defineProps<{ control: FilterControl; path: Path }>();
const { value, faulty, set } = useFormValue(() => path);

const text = computed(() =>
  Object.entries(objectOf(value.value))
    .map(([attribute, wanted]) => `${attribute} = ${[wanted].flat().join(', ')}`)
    .join('; '),
);

function commit(typed: string) {
  if (typed === '') return set(undefined);
  const tests = typed.split(';').map((test) => /^\s*(\S.*?)\s*=\s*(\S.*?)\s*$/.exec(test));
  if (!tests.every((test) => test !== null)) return 'Write it as: use = road, rail; lanes = 2';
  const values = (list: string) => (list.includes(',') ? list.split(/\s*,\s*/) : list);
  set(Object.fromEntries(tests.map(([, attribute, list]) => [attribute, values(list)])));
}
</script>

<template>
  <TypedField
    :label="control.label"
    placeholder="All; or write use = road, rail"
    :text
    :faulty
    :commit
  />
</template>
