<script setup lang="ts">
import { mdiBookOpenOutline, mdiFolderOpenOutline, mdiPlus } from '@mdi/js';
import { shallowRef } from 'vue';
import type { RecentProject } from '../../solver/service/editing/api';
import { service } from '../host/host';
import { runCommand } from '../host/use-command';
import { useProject } from '../stores/project';
import { formatDate } from '../util/format';
import ExampleGallery from './ExampleGallery.vue';

const project = useProject();
const recent = shallowRef<RecentProject[]>([]);

void service.listRecent().then(
  (found) => (recent.value = found),
  () => undefined,
);
</script>

<template>
  <main class="start">
    <div class="columns">
      <div class="stack">
        <h1>Freshet</h1>
        <p class="lead muted">Simulate a flood, a dam break or a tsunami, and watch it move.</p>
        <v-btn
          :prepend-icon="mdiPlus"
          text="New project"
          color="primary"
          variant="flat"
          size="large"
          @click="project.create()"
        />
        <v-btn
          :prepend-icon="mdiFolderOpenOutline"
          text="Open a project"
          variant="tonal"
          color="primary"
          size="large"
          @click="project.choose"
        />
        <p class="drop muted">
          Or drop a DEM or a mesh on this window, to start a project from it.
        </p>
        <v-btn
          :prepend-icon="mdiBookOpenOutline"
          text="A first study in ten minutes"
          color="primary"
          @click="runCommand('firstStudy')"
        />
        <section v-if="recent.length" aria-label="Recent projects">
          <h2>Recent</h2>
          <v-list-item
            v-for="{ path, name, date } in recent"
            :key="path"
            role="button"
            rounded="lg"
            class="px-2 mx-n2"
            @click="project.open(path)"
          >
            <div class="text-truncate font-weight-medium">{{ name }}</div>
            <div class="where muted text-truncate" :title="path">
              {{ formatDate(date) }} · {{ path }}
            </div>
          </v-list-item>
        </section>
      </div>
      <ExampleGallery />
    </div>
  </main>
</template>

<style scoped>
.start {
  overflow-y: auto;
}

.columns {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  align-items: start;
  gap: 56px;
  max-width: 1280px;
  margin: 0 auto;
  padding: 5vh 40px 40px;
}

h1 {
  margin: 0;
  font-size: 34px;
  line-height: 1;
  letter-spacing: -0.03em;
}

.start :deep(h2) {
  margin: 12px 0 8px;
  font-size: 15px;
  font-weight: 600;
}

p {
  margin: 0;
}

.lead {
  margin-bottom: 8px;
  font-size: 16px;
}

.drop {
  padding: 14px;
  border: 1.5px dashed rgba(var(--v-theme-on-surface), 0.3);
  border-radius: 8px;
  font-size: 13px;
  text-align: center;
}

.where {
  font-size: 12px;
}
</style>
