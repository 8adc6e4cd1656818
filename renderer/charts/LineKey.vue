<script setup lang="ts">
import type { Stroke } from './palette';

const { colour, stroke = 'solid' } = defineProps<{ colour: string; stroke?: Stroke }>();
</script>

<template>
  <i :style="{ borderTop: `3px ${stroke} ${colour}` }" />
</template>

<style scoped>
i {
  display: inline-block;
  flex: none;
  width: 16px;
  margin-right: 6px;
  vertical-align: middle;
}
</style>
