<script setup lang="ts">
import type { ExportProgress } from '../../solver/service/export-api';

defineProps<{ progress: ExportProgress & { path: string } }>();
</script>

<template>
  <div class="status">
    <p v-for="warning in progress.warnings" :key="warning" class="text-warning">{{ warning }}</p>
    <div v-if="progress.state === 'running'" class="d-flex align-center ga-3">
      <v-progress-linear
        :model-value="100 * progress.fraction"
        color="primary"
        height="6"
        rounded
        aria-label="Progress of the export"
      />
      <b class="figures">{{ Math.floor(100 * progress.fraction) }}%</b>
    </div>
    <p v-else-if="progress.state === 'failed'" role="alert" class="text-error">
      {{ progress.error }}
    </p>
    <p v-else-if="progress.state === 'done'" role="status" class="text-success">
      Saved {{ progress.path }}
    </p>
    <p v-else role="status">Cancelled. Nothing was written.</p>
  </div>
</template>

<style scoped>
.status p {
  margin: 0 0 6px;
  overflow-wrap: anywhere;
}
</style>
