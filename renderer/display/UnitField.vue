<script setup lang="ts">
import { computed } from 'vue';
import { useDisplay } from '../stores/display';
import type { Quantity } from '../util/units';
import NumberField from '../panels/NumberField.vue';

/** Values are in SI, and are shown and typed in the unit of the display. */
const { quantity } = defineProps<{
  value: number;
  quantity: Quantity;
  accepts: (value: number) => boolean;
}>();
const emit = defineEmits<{ commit: [value: number | null] }>();
const display = useDisplay();
const unit = computed(() => display.unitOf(quantity));
</script>

<template>
  <NumberField
    :value="Number((value / unit.size).toPrecision(8))"
    :accepts="(shown) => accepts(shown * unit.size)"
    :suffix="unit.symbol"
    @commit="emit('commit', $event === null ? null : $event * unit.size)"
  />
</template>
