<script setup lang="ts">
import { defineAsyncComponent, watchEffect } from 'vue';
import { useDocument } from './editor/document';
import DropTarget from './editor/import/DropTarget.vue';
import { useImport } from './editor/import/import-store';
import ImportDialog from './editor/import/ImportDialog.vue';
import { useSafekeeping } from './editor/safekeeping';
import { useManual } from './help/manual-store';
import { fileQuestion } from './host/files';
import { desktop } from './host/host';
import FileBanner from './panels/FileBanner.vue';
import FileDialog from './panels/FileDialog.vue';
import NoticeBoard from './panels/NoticeBoard.vue';
import StartPage from './panels/StartPage.vue';
import TopBar from './panels/TopBar.vue';
import { useWorkspaceCommands } from './panels/workspace-commands';
import WorkspaceLayout from './panels/WorkspaceLayout.vue';
import { usePreferences } from './stores/preferences';
import { useProject } from './stores/project';

const AboutDialog = defineAsyncComponent(() => import('./help/AboutDialog.vue'));
const ManualDialog = defineAsyncComponent(() => import('./help/ManualDialog.vue'));

const project = useProject();
const doc = useDocument();
const imports = useImport();
const manual = useManual();

useWorkspaceCommands();
useSafekeeping();
void usePreferences();
desktop?.onOpen((path) => void project.open(path));

watchEffect(() => {
  document.title = doc.path ? `${doc.dirty ? '• ' : ''}${project.name} – Freshet` : 'Freshet';
});

void project.start();
</script>

<template>
  <v-app>
    <div class="shell">
      <div>
        <TopBar />
        <FileBanner />
      </div>
      <WorkspaceLayout v-if="doc.path" />
      <StartPage v-else-if="project.started" />
    </div>
    <NoticeBoard />
    <DropTarget />
    <ImportDialog v-if="imports.question" />
    <FileDialog v-if="fileQuestion" :key="fileQuestion.title" :question="fileQuestion" />
    <ManualDialog v-if="manual.open" />
    <AboutDialog v-if="manual.aboutOpen" />
  </v-app>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100vh;
}
</style>
