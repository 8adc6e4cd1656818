<script setup lang="ts">
import { mdiContentSaveOutline, mdiRedo, mdiFileImportOutline, mdiUndo } from '@mdi/js';
import logo from '../../resources/icons/freshet.svg';
import { useDocument } from '../editor/document';
import ExportButton from '../export/ExportButton.vue';
import { desktop } from '../host/host';
import { isEnabled, runCommand } from '../host/use-command';
import { useProject } from '../stores/project';
import MenuBar from './MenuBar.vue';
import QualityChoice from './QualityChoice.vue';
import RunButton from './RunButton.vue';

const TOOLS = [
  { id: 'save', label: 'Save', icon: mdiContentSaveOutline },
  { id: 'undo', label: 'Undo', icon: mdiUndo },
  { id: 'redo', label: 'Redo', icon: mdiRedo },
] as const;

const project = useProject();
const doc = useDocument();
</script>

<template>
  <header class="top-bar bg-surface">
    <v-btn
      aria-label="Start page"
      title="Start page"
      icon
      density="comfortable"
      @click="project.close"
    >
      <img :src="logo" alt="" width="28" height="28" />
    </v-btn>
    <MenuBar v-if="!desktop" />
    <template v-if="doc.path">
      <v-btn
        v-for="{ id, label, icon } in TOOLS"
        :key="id"
        :icon
        :aria-label="label"
        :title="label"
        :disabled="!isEnabled(id)"
        density="comfortable"
        size="small"
        class="tool"
        @click="runCommand(id)"
      />
      <v-btn :prepend-icon="mdiFileImportOutline" text="Import" @click="runCommand('import')" />
      <ExportButton />
      <div class="name">
        <h1 class="text-truncate" :title="doc.path">{{ project.name }}</h1>
        <span v-if="project.isExample" class="muted"
          >Example{{ doc.dirty ? ', changed' : '' }}</span
        >
        <span v-else-if="doc.dirty" class="muted">Not saved</span>
      </div>
      <QualityChoice />
      <RunButton />
    </template>
    <v-progress-linear
      v-if="project.opening"
      absolute
      location="bottom"
      indeterminate
      color="primary"
      height="2"
      aria-label="Opening the project"
    />
  </header>
</template>

<style scoped>
.top-bar {
  position: relative;
  display: flex;
  align-items: center;
  gap: 4px;
  height: 52px;
  padding: 0 10px;
  border-bottom: var(--rule);
}

.tool {
  font-size: 15px;
}

.name {
  display: flex;
  flex: 1;
  align-items: baseline;
  justify-content: center;
  gap: 8px;
  min-width: 0;
  padding: 0 8px;
  font-size: 12px;
  white-space: nowrap;
}

h1 {
  margin: 0;
  font-size: 15px;
  font-weight: 600;
}
</style>
