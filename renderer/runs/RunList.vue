<script setup lang="ts">
import { mdiPlaylistPlay, mdiStop, mdiTable } from '@mdi/js';
import { computed, ref } from 'vue';
import PanelNote from '../panels/PanelNote.vue';
import PanelSection from '../panels/PanelSection.vue';
import PeaksDialog from './PeaksDialog.vue';
import RunRow from './RunRow.vue';
import { isDue } from './states';
import { useStudyStore } from './store';

const study = useStudyStore();
const peaksOpen = ref(false);

const listed = computed(() =>
  study.runs.filter(({ kind, state }) => kind !== 'degreeCheck' || state !== 'notRun'),
);
const ours = computed(() => study.runs.filter((entry) => entry.ours));
</script>

<template>
  <PanelSection title="Runs">
    <PanelNote v-if="study.problem" type="error" :text="study.problem" />
    <ul aria-label="Runs of the project">
      <RunRow v-for="entry in listed" :key="entry.key" :entry />
    </ul>
    <div class="d-flex flex-wrap ga-2">
      <v-btn
        v-if="ours.length > 0"
        :prepend-icon="mdiStop"
        text="Stop all"
        color="error"
        variant="tonal"
        @click="study.cancel(ours.map(({ key }) => key))"
      />
      <v-btn
        v-else
        :prepend-icon="mdiPlaylistPlay"
        text="Run all"
        title="Queue every run that is not complete and up to date"
        :disabled="!study.runs.some(isDue)"
        color="primary"
        variant="tonal"
        @click="study.queueWhere(isDue)"
      />
      <v-btn
        :prepend-icon="mdiTable"
        text="Gauge peaks"
        :disabled="!study.runs.some(({ view }) => view)"
        @click="peaksOpen = true"
      />
    </div>
    <PeaksDialog v-if="peaksOpen" @close="peaksOpen = false" />
  </PanelSection>
</template>

<style scoped>
ul {
  max-height: 46vh;
  margin: 0 -8px;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
</style>
