<script setup lang="ts">
import { mdiAlert, mdiAlertCircle, mdiCheckCircle, mdiLightbulbOutline } from '@mdi/js';
import { computed } from 'vue';
import { useDocument } from './document';
import { useDraft } from './draft';
import { usePlan } from './drawing/plan';
import type { Finding } from './finding';
import { useFindings } from './findings-store';
import { useSelection } from './selection';
import { describePlace, idOf, nodeAt } from './spec/tree';

const ICONS = { error: mdiAlertCircle, warning: mdiAlert, hint: mdiLightbulbOutline };
/** What most studies have, by the keys any of which gives it. */
const HINTS: [string[], string][] = [
  [['boundaries'], "The outline is all wall. A river's inflow and its outlet go here."],
  [['friction'], 'There is no friction yet.'],
  [['gauges', 'flowLines'], 'Add a gauge to record the water at a place.'],
];

type Row = Omit<Finding, 'severity'> & { severity: keyof typeof ICONS };

const doc = useDocument();
const draft = useDraft();
const findings = useFindings();
const plan = usePlan();
const selection = useSelection();

const rows = computed((): Row[] => {
  if (!doc.json.mesh)
    return [{ severity: 'hint', path: ['mesh'], text: 'A project starts with a mesh.' }];
  const study = draft.latest.view?.method === 'fast';
  const wanting = HINTS.filter(([keys]) => study && !keys.some((key) => doc.json[key]));
  return [
    ...findings.all,
    ...wanting.map(([[key], text]): Row => ({ severity: 'hint', path: [key], text })),
  ];
});

const summary = computed(() => {
  if (draft.checking) return 'Checking…';
  if (!doc.json.mesh) return 'No mesh yet';
  const count = ({ length }: unknown[], noun: string) =>
    length && `${length} ${noun}${length > 1 ? 's' : ''}`;
  const { problems, warnings } = draft.latest;
  return [count(problems, 'problem') || 'Ready to run', count(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
});

function go({ path, position }: Row) {
  const node = nodeAt(path);
  if (node) selection.select(node);
  plan.show(node ? idOf(node) : '', position);
}
</script>

<template>
  <section class="problems" aria-label="Problems">
    <div class="heading">
      <h2 class="muted">Problems</h2>
      <v-progress-circular
        v-if="draft.checking"
        indeterminate
        size="13"
        width="2"
        aria-label="Checking"
      />
      <v-icon
        v-else-if="!draft.latest.problems.length"
        :icon="mdiCheckCircle"
        color="success"
        size="15"
      />
      <span role="status">{{ summary }}</span>
    </div>
    <div class="rows">
      <button v-for="(row, at) in rows" :key="at" type="button" @click="go(row)">
        <v-icon
          :icon="ICONS[row.severity]"
          :color="row.severity === 'hint' ? undefined : row.severity"
          size="15"
        />
        <span>
          <b class="mr-2">{{ describePlace(row.path, doc.json) }}</b>
          <span :class="{ muted: row.severity === 'hint' }">{{ row.text }}</span>
        </span>
      </button>
    </div>
  </section>
</template>

<style scoped>
.problems {
  display: grid;
  grid-template-rows: 32px minmax(0, 1fr);
  font-size: 12.5px;
}

.heading {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 0 16px;
}

h2 {
  margin: 0 8px 0 0;
  font-size: 11px;
  font-weight: 650;
  letter-spacing: 0.07em;
  text-transform: uppercase;
}

.rows {
  overflow-y: auto;
}

button {
  display: flex;
  gap: 8px;
  width: 100%;
  padding: 3px 16px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
  outline-offset: -2px;
}

button:hover {
  background: rgba(var(--v-theme-on-surface), 0.05);
}

button .v-icon {
  margin-top: 2px;
}

b {
  font-weight: 600;
}
</style>
