<script setup lang="ts">
import { computed } from 'vue';
import { useDocument } from '../editor/document';
import { inFormWords } from '../editor/spec/wording';
import ResumeButton from '../runs/ResumeButton.vue';
import { CHIPS } from '../runs/states';
import { useProject } from '../stores/project';
import { useRun } from '../stores/run';
import { useUnits } from '../stores/units';
import { fileName, formatClock, formatDuration, formatNumber } from '../util/format';
import FactList from './FactList.vue';
import PanelNote from './PanelNote.vue';
import PanelSection from './PanelSection.vue';
import RunProgress from './RunProgress.vue';

const project = useProject();
const doc = useDocument();
const store = useRun();
const units = useUnits();
const run = computed(() => (store.activity?.phase === 'starting' ? null : store.results?.run));
const state = computed(() => {
  const phase = store.activity?.phase ?? (store.preparing ? 'starting' : undefined);
  return CHIPS[phase ?? run.value?.status ?? 'notRun'];
});
const warnings = computed(() =>
  run.value?.warnings
    .filter((text) => !project.current?.warnings.includes(text))
    .map((text) => inFormWords(text, ['boundaries'], doc.json)),
);
</script>

<template>
  <PanelSection title="Run">
    <template #aside>
      <v-chip v-bind="state" size="small" label role="status" class="font-weight-medium" />
    </template>
    <RunProgress v-if="store.activity" :progress="store.activity.progress" />
    <template v-if="run">
      <PanelNote
        v-if="run.failure"
        type="error"
        :text="inFormWords(run.failure, ['solver'], doc.json)"
      />
      <PanelNote
        v-if="run.status === 'unfinished'"
        type="error"
        text="The solver ended before the run did. The frames that it wrote are whole."
      />
      <PanelNote
        v-if="run.stale"
        type="warning"
        text="The project or its inputs have changed since this run. Run it again to see their effect."
      />
      <ResumeButton />
      <FactList
        v-if="project.mode === 'results' || store.activity"
        :facts="{
          Reached: formatClock(run.time, run.endTime),
          Steps: formatNumber(run.steps),
          'Solver time': formatDuration(run.solverSeconds),
          'Greatest speed': units.format('speed', run.maxSpeed),
          'Volume error': formatNumber(run.volumeError, 2),
        }"
      />
      <PanelNote v-for="text in warnings" :key="text" type="warning" :text />
      <div
        v-if="project.current && project.mode === 'results'"
        class="folder muted"
        :title="project.current.runFolder"
      >
        Results are in {{ fileName(project.current.runFolder) }}
      </div>
    </template>
  </PanelSection>
</template>

<style scoped>
.folder {
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
