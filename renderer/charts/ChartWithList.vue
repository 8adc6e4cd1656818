<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <div class="pair">
    <slot />
    <div class="list" role="group" :aria-label="label"><slot name="list" /></div>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 216px;
}

.list {
  position: relative;
  padding: 0 8px 8px;
  overflow: hidden auto;
  font-size: 12px;
}
</style>
