<script setup lang="ts">
import { computed } from 'vue';
import { useMap } from '../map/map-store';
import PanelSection from '../panels/PanelSection.vue';
import { useStudyStore } from '../runs/store';
import { useProject } from '../stores/project';

const study = useStudyStore();
const project = useProject();
const map = useMap();

const finished = computed(() =>
  study.runs
    .filter(({ view }) => view?.frames)
    .map(({ key, name }) => ({ value: key, title: name })),
);
const others = computed(() => finished.value.filter(({ value }) => value !== study.shown));
</script>

<template>
  <PanelSection v-if="others.length && project.mode === 'results'" title="Runs">
    <v-select
      :model-value="study.shown"
      :items="finished"
      label="Show"
      @update:model-value="study.show"
    />
    <v-select
      v-model="study.compared"
      :items="others"
      label="Compare with"
      clearable
      class="mt-1"
    />
    <v-btn-toggle
      v-if="study.compared !== null && map.scene"
      v-model="study.comparison"
      color="primary"
      variant="outlined"
      divided
      mandatory
    >
      <v-btn value="sideBySide" text="Side by side" size="small" />
      <v-btn value="difference" text="Difference" size="small" />
    </v-btn-toggle>
  </PanelSection>
</template>

<style scoped>
.v-btn-toggle {
  height: 30px;
}

.v-btn {
  flex: 1;
}
</style>
