<script setup lang="ts">
import { mdiAlert } from '@mdi/js';
import { useDocument } from '../editor/document';
import { useProject } from '../stores/project';
import { formatDate } from '../util/format';

const project = useProject();
const doc = useDocument();
</script>

<template>
  <div v-if="project.recovered || project.changedOnDisk" class="banner" role="alert">
    <v-icon :icon="mdiAlert" color="warning" size="18" />
    <template v-if="project.recovered">
      <span>Changes of {{ formatDate(project.recovered.date) }} were never saved.</span>
      <v-btn
        text="Restore them"
        color="primary"
        variant="flat"
        size="small"
        @click="project.recover(true)"
      />
      <v-btn text="Discard them" size="small" @click="project.recover(false)" />
    </template>
    <template v-else-if="project.changedOnDisk">
      <span>Another program has changed this project on disk.</span>
      <v-btn text="Reload" color="primary" variant="flat" size="small" @click="project.reload" />
      <template v-if="doc.dirty">
        <v-btn text="Save mine over it" size="small" @click="project.save(project.changedOnDisk)" />
        <v-btn text="Save mine as a copy" size="small" @click="project.saveAs" />
      </template>
    </template>
  </div>
</template>

<style scoped>
.banner {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 16px;
  border-bottom: var(--rule);
  background: color-mix(in srgb, rgb(var(--v-theme-warning)) 14%, rgb(var(--v-theme-surface)));
}
</style>
