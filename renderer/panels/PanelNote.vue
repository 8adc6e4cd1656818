<script setup lang="ts">
defineProps<{ type: 'warning' | 'error'; text: string }>();
</script>

<template>
  <v-alert :color="type" :text variant="tonal" density="compact" border="start" class="note" />
</template>

<style scoped>
.note {
  padding: 8px 10px 8px 16px;
  font-size: 12px;
  letter-spacing: 0;
  overflow-wrap: anywhere;
}

.note :deep(.v-alert__content) {
  color: rgb(var(--v-theme-on-surface));
}
</style>
