<script setup lang="ts">
import type { ProjectView } from '../../solver/service/api';
import ChartsPanel from '../charts/ChartsPanel.vue';
import ProfileView from '../charts/ProfileView.vue';
import MapView from '../map/MapView.vue';
import { useTimeline } from '../stores/timeline';
import DisplayPanel from './DisplayPanel.vue';
import ProjectPanel from './ProjectPanel.vue';
import RunPanel from './RunPanel.vue';
import TimelineBar from './TimelineBar.vue';

defineProps<{ view: ProjectView }>();

const timeline = useTimeline();
</script>

<template>
  <div class="workspace">
    <aside class="study bg-surface" aria-label="Project and run">
      <ProjectPanel :view />
      <RunPanel />
    </aside>
    <main class="view">
      <MapView v-if="timeline.shown?.scene.kind !== 'interval'" />
      <ProfileView v-else :scene="timeline.shown.scene" :frame="timeline.shown.frame" />
    </main>
    <aside class="display bg-surface" aria-label="Display">
      <DisplayPanel />
    </aside>
    <footer class="below bg-surface">
      <TimelineBar />
      <ChartsPanel />
    </footer>
  </div>
</template>

<style scoped>
.workspace {
  display: grid;
  grid-template:
    'study view display' minmax(0, 1fr)
    'study below below' auto
    / 248px minmax(0, 1fr) 216px;
}

aside {
  overflow-y: auto;
}

.study {
  grid-area: study;
  border-right: var(--rule);
}

.view {
  grid-area: view;
  position: relative;
  overflow: hidden;
}

.display {
  grid-area: display;
  border-left: var(--rule);
}

.below {
  grid-area: below;
  border-top: var(--rule);
}
</style>
