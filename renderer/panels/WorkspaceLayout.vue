<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import ChartsPanel from '../charts/ChartsPanel.vue';
import DrawingBar from '../editor/drawing/DrawingBar.vue';
import { useSketch } from '../editor/drawing/sketch';
import ProblemsPanel from '../editor/ProblemsPanel.vue';
import ProjectTree from '../editor/ProjectTree.vue';
import PropertiesPanel from '../editor/PropertiesPanel.vue';
import { useSelection } from '../editor/selection';
import { useCommand } from '../host/use-command';
import StudyPanel from '../runs/StudyPanel.vue';
import { useProject } from '../stores/project';
import InOwnTask from '../util/InOwnTask.vue';
import DisplayPanel from './DisplayPanel.vue';
import MapArea from './MapArea.vue';
import RunPanel from './RunPanel.vue';
import TimelineBar from './TimelineBar.vue';

const project = useProject();
const selection = useSelection();
const sketch = useSketch();
const workspace = useTemplateRef('workspace');
const inRuns = computed(() => selection.node.section.id === 'runs');

watch(
  () => project.mode,
  (mode) => (selection.pane = mode === 'results' && !inRuns.value ? 'display' : 'properties'),
);

useCommand('nextPane', () => {
  const panes = [...(workspace.value?.children ?? [])];
  const at = panes.findIndex((pane) => pane.contains(document.activeElement));
  const entries = [...panes.slice(at + 1), ...panes].map((pane) =>
    pane.querySelector<HTMLElement>('[tabindex="0"], button:enabled'),
  );
  entries.find(Boolean)?.focus();
});
</script>

<template>
  <div ref="workspace" class="workspace">
    <aside class="study bg-surface" aria-label="Project and run">
      <InOwnTask><ProjectTree /></InOwnTask>
      <InOwnTask><RunPanel class="run" tabindex="0" /></InOwnTask>
    </aside>
    <InOwnTask><MapArea class="view" /></InOwnTask>
    <aside class="side bg-surface" aria-label="Properties and display">
      <v-tabs v-model="selection.pane" density="compact" color="primary" grow>
        <v-tab value="properties" text="Properties" />
        <v-tab value="display" text="Display" />
      </v-tabs>
      <div class="pane">
        <DisplayPanel v-if="selection.pane === 'display'" />
        <StudyPanel v-else-if="inRuns" />
        <InOwnTask v-else><PropertiesPanel /></InOwnTask>
      </div>
    </aside>
    <footer class="below bg-surface">
      <div v-if="project.mode === 'model'" class="strip">
        <DrawingBar v-if="sketch.drawing" />
        <InOwnTask v-else><ProblemsPanel /></InOwnTask>
      </div>
      <template v-else>
        <InOwnTask><TimelineBar /></InOwnTask>
        <InOwnTask><ChartsPanel /></InOwnTask>
      </template>
    </footer>
  </div>
</template>

<style scoped>
.workspace {
  display: grid;
  grid-template:
    'study view side' minmax(0, 1fr)
    'study below side' auto
    / clamp(250px, 17vw, 320px) minmax(0, 1fr) clamp(300px, 19vw, 360px);
}

aside {
  display: grid;
  min-height: 0;
}

.study {
  grid-area: study;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  border-right: var(--rule);
}

.run {
  grid-auto-rows: max-content;
  max-height: 42vh;
  overflow-y: auto;
  border-top: var(--rule);
}

.view {
  grid-area: view;
}

.side {
  grid-area: side;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  border-left: var(--rule);
}

.pane {
  overflow-y: auto;
  border-top: var(--rule);
}

/* It keeps its height, so that the map holds still while one draws. */
.strip {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: clamp(120px, 16vh, 190px);
}

.below {
  grid-area: below;
  border-top: var(--rule);
}
</style>
