<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../util/format';
import type { Path } from '../json';
import type { NumberControl } from '../spec/controls';
import { useFormValue } from './form-value';
import { parseNumber, parseTime } from './numbers';
import TypedField from './TypedField.vue';
import { useMeasure } from './use-measure';

const { control, path } = defineProps<{ control: NumberControl; path: Path }>();
const { value, faulty, set } = useFormValue(() => path);
const measure = useMeasure();

const text = computed(() =>
  typeof value.value === 'number' ? String(measure.shown(control, value.value)) : '',
);
const placeholder = computed(() => {
  const { fallback } = control;
  return typeof fallback === 'number'
    ? formatNumber(measure.shown(control, fallback), 4)
    : fallback;
});
const suffix = computed(() => {
  const minutes = control.quantity === 'time' ? Number(value.value) / 60 : 0;
  if (minutes >= 60) return `s = ${formatNumber(minutes / 60)} h`;
  if (minutes >= 2) return `s = ${formatNumber(minutes)} min`;
  return text.value || typeof control.fallback !== 'string' ? measure.symbol(control) : '';
});
const presets = async () =>
  Object.entries(control.presets ?? {}).map(([name, n]): [string, string] => [
    `${n}: ${name}`,
    `${n}`,
  ]);

function commit(typed: string) {
  if (typed === '') return control.fallback === undefined ? 'It needs a number.' : set(undefined);
  const number = control.quantity === 'time' ? parseTime(typed) : parseNumber(typed);
  if (Number.isNaN(number)) return 'Type a number, such as 1250.5.';
  set(measure.stored(control, number));
}
</script>

<template>
  <TypedField
    :label="control.label"
    :help="control.help"
    :suggest="control.presets && presets"
    :text
    :placeholder
    :suffix
    :faulty
    :commit
  />
</template>
