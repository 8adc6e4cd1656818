<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js';
import { ref } from 'vue';
import { useDocument } from '../document';
import { uploaded } from '../inputs';
import { useImporting } from './use-importing';

const doc = useDocument();
const importing = useImporting();
const over = ref(false);

const hasFiles = ({ dataTransfer }: DragEvent) => !!dataTransfer?.types.includes('Files');

function welcome(event: DragEvent) {
  if (!hasFiles(event)) return;
  event.preventDefault();
  over.value = true;
}

// On an element that the pointer has only just reached, `dragenter` decides whether it may drop.
window.addEventListener('dragenter', welcome);
window.addEventListener('dragover', welcome);
window.addEventListener('dragleave', ({ relatedTarget }) => (over.value &&= !!relatedTarget));
window.addEventListener('drop', (event) => {
  over.value = false;
  if (!hasFiles(event)) return;
  event.preventDefault();
  const files = [...event.dataTransfer!.files];
  if (files.length > 0) void importing.drop(files);
});
</script>

<template>
  <div v-if="over || uploaded !== null" class="veil">
    <v-card class="pa-6 text-center" rounded="lg" width="340" role="status">
      <template v-if="uploaded === null">
        <v-icon :icon="mdiTrayArrowDown" size="36" color="primary" />
        <div class="mt-2">Drop it to {{ doc.path ? 'import it' : 'start a project from it' }}</div>
      </template>
      <template v-else>
        <div class="mb-3">Copying to the project's folder…</div>
        <v-progress-linear :model-value="100 * uploaded" color="primary" aria-label="Upload" />
      </template>
    </v-card>
  </div>
</template>

<style scoped>
.veil {
  position: fixed;
  inset: 0;
  z-index: 2900;
  display: grid;
  place-items: center;
  border: 3px dashed rgb(var(--v-theme-primary));
  background: rgba(var(--v-theme-primary), 0.15);
  pointer-events: none;
}
</style>
