<script setup lang="ts">
import {
  mdiChevronDown,
  mdiChevronRight,
  mdiContentCopy,
  mdiDeleteOutline,
  mdiPlus,
} from '@mdi/js';
import { computed, ref } from 'vue';
import { useDocument } from '../editor/document';
import { listOf, objectOf, type JsonObject } from '../editor/json';
import PanelSection from '../panels/PanelSection.vue';
import ScenarioEditor from './ScenarioEditor.vue';

const KINDS = { scenarios: 'Scenario', sweeps: 'Sweep' };
type Kind = keyof typeof KINDS;

const doc = useDocument();
const opened = ref<string | null>(null);

function describe(kind: Kind, { set, vary }: JsonObject): string {
  const runs = Object.values(objectOf(vary)).reduce<number>(
    (n, values) => n * listOf(values).length,
    1,
  );
  const [count, noun] =
    kind === 'sweeps' ? [runs, 'run'] : [Object.keys(objectOf(set)).length, 'change'];
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const entries = computed(() =>
  (Object.keys(KINDS) as Kind[]).flatMap((kind) =>
    listOf(doc.json[kind]).map((value, index) => {
      const json = objectOf(value);
      return {
        kind,
        json,
        id: `${kind} ${index}`,
        path: [kind, index],
        name: `${json.name ?? ''}`,
      };
    }),
  ),
);
const names = computed(() => entries.value.map(({ name }) => name));

function add(kind: Kind, stem = KINDS[kind], like: JsonObject = {}) {
  let number = like.name === undefined ? 1 : 2;
  while (names.value.includes(`${stem} ${number}`)) number++;
  const index = listOf(doc.json[kind]).length;
  doc.set([kind, index], { ...like, name: `${stem} ${number}` });
  opened.value = `${kind} ${index}`;
}

function remove(path: (string | number)[]) {
  opened.value = null;
  doc.set(path, undefined);
}
</script>

<template>
  <PanelSection title="Scenarios">
    <div v-if="entries.length === 0" class="muted">
      A scenario is the project with a few changes. A sweep makes one for each of several values.
    </div>
    <div
      v-for="{ id, kind, json, path, name } in entries"
      :key="id"
      role="group"
      :aria-label="`${KINDS[kind]}: ${name}`"
    >
      <button
        class="opener"
        :aria-expanded="opened === id"
        @click="opened = opened === id ? null : id"
      >
        <v-icon :icon="opened === id ? mdiChevronDown : mdiChevronRight" size="18" />
        <span>{{ name }}</span>
        <span class="muted">{{ describe(kind, json) }}</span>
      </button>
      <template v-if="opened === id">
        <ScenarioEditor :path :names class="mt-3" />
        <div class="d-flex justify-end mt-2">
          <v-btn
            :prepend-icon="mdiContentCopy"
            text="Duplicate"
            size="small"
            @click="add(kind, name, json)"
          />
          <v-btn
            :prepend-icon="mdiDeleteOutline"
            text="Delete"
            size="small"
            @click="remove(path)"
          />
        </div>
      </template>
    </div>
    <div class="d-flex flex-wrap ga-2">
      <v-btn
        v-for="(noun, kind) in KINDS"
        :key="kind"
        :prepend-icon="mdiPlus"
        :text="noun"
        :aria-label="`Add a ${noun.toLowerCase()}`"
        variant="tonal"
        @click="add(kind)"
      />
    </div>
  </PanelSection>
</template>

<style scoped>
.opener {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  gap: 6px;
  align-items: center;
  width: 100%;
  min-height: 24px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}

.opener .muted {
  font-size: 12px;
}
</style>
