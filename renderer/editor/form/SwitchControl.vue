<script setup lang="ts">
import type { Path } from '../json';
import type { SwitchControl } from '../spec/controls';
import { useFormValue } from './form-value';

const { control, path } = defineProps<{ control: SwitchControl; path: Path }>();
const { value, faulty, set } = useFormValue(() => path);
</script>

<template>
  <!-- The checkbox claims a named area of any grid that it stands in. -->
  <div>
    <v-checkbox-btn
      :model-value="value ?? control.fallback"
      :label="control.label"
      :error="faulty"
      @update:model-value="set($event === control.fallback ? undefined : !control.fallback)"
    />
  </div>
</template>

<style scoped>
:deep(.v-label) {
  font-size: 13px;
  letter-spacing: 0;
}
</style>
