<script setup lang="ts">
import { useUnits } from '../stores/units';
import type { Quantity } from '../util/units';
import NumberField from '../panels/NumberField.vue';

/** Values are in SI, and are shown and typed in the unit of the display. */
defineProps<{ value: number; quantity: Quantity; accepts: (value: number) => boolean }>();
const emit = defineEmits<{ commit: [value: number | null] }>();
const units = useUnits();
</script>

<template>
  <NumberField
    :value="Number(units.fromSi(quantity, value).toPrecision(8))"
    :accepts="(shown) => accepts(units.toSi(quantity, shown))"
    :suffix="units.symbol(quantity)"
    @commit="emit('commit', $event === null ? null : units.toSi(quantity, $event))"
  />
</template>
