<script setup lang="ts">
import { mdiDotsVertical } from '@mdi/js';
import { computed } from 'vue';
import type { RunEntry } from '../../solver/service/study-api';
import { changeInFormWords } from '../editor/spec/wording';
import { formatDuration } from '../util/format';
import { canResume, chipOf, isDone, isUnderWay } from './states';
import { useStudyStore } from './store';

const { entry } = defineProps<{ entry: RunEntry }>();
const study = useStudyStore();

const isShown = computed(() => entry.view !== null && study.shown === entry.key);
const isCompared = computed(() => study.compared === entry.key);

const actions = computed(() => {
  const { key, view, ours, state } = entry;
  const idle = !isUnderWay(entry);
  const other = study.runs.find((one) => one.key === study.shown && one.view);
  const comparable = view !== null && other !== undefined && !isShown.value;
  const all: [when: boolean, title: string, act: () => unknown][] = [
    [idle && canResume(entry), 'Resume', () => study.queue([key])],
    [idle && !view, 'Run', () => study.queue([key])],
    [
      idle && !!view,
      isDone(entry) ? 'Run again' : 'Run from the start',
      () => study.queue([key], true),
    ],
    [ours, state === 'queued' ? 'Take out of the queue' : 'Stop', () => study.cancel([key])],
    [comparable, `Side by side with ${other?.name}`, () => study.compare(key, 'sideBySide')],
    [comparable, `Difference from ${other?.name}`, () => study.compare(key, 'difference')],
    [isCompared.value, 'Stop comparing', () => study.compare(null)],
  ];
  return all.filter(([when]) => when).map(([, title, act]) => ({ title, act }));
});

const detail = computed(() => {
  const { state, ours, progress, changes } = entry;
  if (isUnderWay(entry) && !ours) return 'In a batch, or another window.';
  if (progress?.secondsLeft != null) return `${formatDuration(progress.secondsLeft)} left`;
  if (changes.length > 0 && state !== 'running')
    return `Changed since: ${[...new Set(changes.map(changeInFormWords))].join(', ')}.`;
  return isCompared.value ? 'Compared on the map.' : null;
});
</script>

<template>
  <li :class="{ shown: isShown }" :aria-label="entry.name">
    <div class="line">
      <button
        :disabled="!entry.view"
        :aria-pressed="isShown"
        :title="entry.view ? 'Show it on the map' : undefined"
        @click="study.show(entry.key)"
      >
        {{ entry.name }}
      </button>
      <v-chip v-bind="chipOf(entry)" size="x-small" label class="state font-weight-medium" />
      <v-menu>
        <template #activator="{ props }">
          <v-btn
            v-bind="props"
            :icon="mdiDotsVertical"
            :aria-label="`Actions for ${entry.name}`"
            :disabled="actions.length === 0"
            density="compact"
          />
        </template>
        <v-list :aria-label="`Actions for ${entry.name}`" max-width="340">
          <v-list-item v-for="{ title, act } in actions" :key="title" :title @click="act" />
        </v-list>
      </v-menu>
    </div>
    <v-progress-linear
      v-if="entry.state === 'running'"
      :model-value="100 * (entry.progress?.fraction ?? 0)"
      :aria-label="`Progress of ${entry.name}`"
      color="primary"
      rounded
    />
    <div v-if="entry.problem" class="help text-error">{{ entry.problem }}</div>
    <div v-else-if="detail" class="help muted">{{ detail }}</div>
  </li>
</template>

<style scoped>
li {
  padding: 3px 4px 3px 8px;
  border-radius: 6px;
  overflow-wrap: anywhere;
}

.shown {
  background: rgba(var(--v-theme-primary), 0.08);
}

.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto auto;
  gap: 6px;
  align-items: center;
}

.line > button:first-child {
  min-height: 28px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
}

.line > button:first-child:enabled {
  cursor: pointer;
}

.shown .line > button:first-child {
  font-weight: 600;
}

.state {
  font-size: 11px;
}

.help {
  padding: 2px 0 3px;
}
</style>
