<script setup lang="ts">
import { watch } from 'vue';
import ProfileView from '../charts/ProfileView.vue';
import { useDocument } from '../editor/document';
import { useDraft } from '../editor/draft';
import DrawingOverlay from '../editor/drawing/DrawingOverlay.vue';
import { distanceFromBox } from '../editor/drawing/geometry';
import { useSketch } from '../editor/drawing/sketch';
import FirstStep from '../editor/FirstStep.vue';
import { isEnabled, runCommand } from '../host/use-command';
import { useMap } from '../map/map-store';
import MapView from '../map/MapView.vue';
import { useProject } from '../stores/project';
import { useTimeline } from '../stores/timeline';

const MODES = { model: 'Model', results: 'Results' };

const timeline = useTimeline();
const project = useProject();
const doc = useDocument();
const draft = useDraft();
const sketch = useSketch();
const map = useMap();

// Editing may have led off the mesh, where there are no results to see.
watch(
  () => project.mode,
  (mode) => mode === 'results' && distanceFromBox(map.camera.target, map.whole) > 0 && map.fit(),
);
</script>

<template>
  <main :class="{ channel: timeline.shown?.scene.kind === 'interval' }">
    <div class="picture">
      <MapView v-if="timeline.shown?.scene.kind !== 'interval'">
        <DrawingOverlay v-if="project.mode === 'model'" />
      </MapView>
      <ProfileView v-else :scene="timeline.shown.scene" :frame="timeline.shown.frame" />
    </div>
    <FirstStep v-if="!doc.json.mesh && !sketch.drawing" />
    <div v-else-if="!project.current && draft.checking" class="building floating" role="status">
      <v-progress-circular indeterminate size="18" width="2" color="primary" aria-hidden="true" />
      Building the mesh…
    </div>
    <div v-else-if="isEnabled('results') && !sketch.drawing" class="modes floating">
      <v-btn-toggle
        :model-value="project.mode"
        role="group"
        aria-label="The map shows"
        class="segments"
        color="primary"
        mandatory
      >
        <v-btn
          v-for="(text, value) in MODES"
          :key="value"
          :value
          :text
          :aria-pressed="value === project.mode"
          @click="runCommand(value)"
        />
      </v-btn-toggle>
    </div>
  </main>
</template>

<style scoped>
main {
  position: relative;
  overflow: hidden;
}

.picture {
  position: absolute;
  inset: 0;
}

.channel {
  background: rgb(var(--v-theme-surface));
}

.channel .picture {
  top: 44px;
}

.modes {
  top: 10px;
  left: 10px;
  display: flex;
}

.building {
  top: 50%;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 12px 18px;
  font-size: 14px;
  transform: translate(-50%, -50%);
}
</style>
