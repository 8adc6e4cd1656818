<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { GaugePeak, RunEntry } from '../../solver/service/study-api';
import { useDocument } from '../editor/document';
import { openOutput } from '../export/output-file';
import { chooseSavePath } from '../host/files';
import { service } from '../host/host';
import { useNotices } from '../stores/notices';
import { useUnits } from '../stores/units';
import { coalesce } from '../util/async';
import { formatNumber } from '../util/format';
import { chipOf, isDone } from './states';
import { useStudyStore } from './store';

const MEASURES = {
  level: { label: 'Level', quantity: 'length' },
  depth: { label: 'Depth', quantity: 'length' },
  speed: { label: 'Speed', quantity: 'speed' },
  time: { label: 'Time of peak', quantity: 'time' },
} as const;

const emit = defineEmits<{ close: [] }>();
const study = useStudyStore();
const doc = useDocument();
const notices = useNotices();
const units = useUnits();
const measure = ref<keyof typeof MEASURES>('level');
const relative = ref(false);
const rows = shallowRef<{ entry: RunEntry; peaks: GaugePeak[] }[] | null>(null);

const read = coalesce(async () => {
  await notices.attempt('The peaks could not be read', async () => {
    const found = [];
    for (const entry of study.runs.filter(({ view }) => view)) {
      const known = rows.value?.find(
        (row) => JSON.stringify(row.entry.view) === JSON.stringify(entry.view),
      );
      found.push({ entry, peaks: known?.peaks ?? (await service.readPeaks(doc.path!, entry.key)) });
    }
    rows.value = found;
  });
});
watch(() => study.runs, read, { immediate: true });

const gauges = computed(() => [
  ...new Set(rows.value?.flatMap(({ peaks }) => peaks.map(({ gauge }) => gauge))),
]);
const valueIn = (peaks: GaugePeak[], name: string) =>
  peaks.find(({ gauge }) => gauge === name)?.[measure.value];

function cell(row: number, gauge: string): string {
  const value = valueIn(rows.value![row].peaks, gauge);
  if (value == null) return value === null ? 'dry' : '';
  const from = relative.value && row > 0 ? valueIn(rows.value![0].peaks, gauge) : 0;
  if (from == null) return from === null ? 'now wet' : '';
  const shown = units.fromSi(MEASURES[measure.value].quantity, value - from);
  const text = measure.value === 'time' ? formatNumber(shown, 4) : shown.toFixed(3);
  return relative.value && row > 0 && shown > 0 ? `+${text}` : text;
}

async function save() {
  const path = await chooseSavePath('gauge-peaks.csv');
  if (!path) return;
  await notices.attempt('The peaks were not saved', async () => {
    const bytes = await service.readPeaksCsv(doc.path!);
    const file = await openOutput(path);
    await file.write(bytes);
    await file.commit();
    notices.note = `Saved ${path}`;
  });
}
</script>

<template>
  <v-dialog model-value width="820" aria-label="Gauge peaks" @update:model-value="emit('close')">
    <v-card title="Gauge peaks">
      <div class="d-flex flex-wrap align-center ga-4 px-6 pb-3">
        <v-btn-toggle
          v-model="measure"
          class="segments"
          color="primary"
          variant="outlined"
          divided
          mandatory
        >
          <v-btn v-for="({ label }, key) in MEASURES" :key :value="key" :text="label" />
        </v-btn-toggle>
        <v-checkbox-btn
          v-model="relative"
          :label="`Change from ${rows?.[0]?.entry.name ?? 'the first'}`"
        />
      </div>
      <div v-if="rows && gauges.length === 0" class="muted px-6 py-4">
        These runs have no gauges. Add some to the project, and run it again.
      </div>
      <div
        v-else
        class="scroller border-t border-b"
        tabindex="0"
        role="region"
        aria-label="Peaks by run"
      >
        <table class="figures">
          <thead>
            <tr>
              <th scope="col">
                {{ MEASURES[measure].label }}, {{ units.symbol(MEASURES[measure].quantity) }}
              </th>
              <th v-for="gauge in gauges" :key="gauge" scope="col">{{ gauge }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ entry }, row) in rows" :key="entry.key">
              <th scope="row">
                {{ entry.name }}
                <v-chip
                  v-if="!isDone(entry)"
                  v-bind="chipOf(entry)"
                  size="small"
                  density="compact"
                  label
                />
              </th>
              <td v-for="gauge in gauges" :key="gauge">{{ cell(row, gauge) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <template #actions>
        <span class="muted ml-4">The greatest of each gauge's recorded rows.</span>
        <v-spacer />
        <v-btn text="Save CSV" :disabled="gauges.length === 0" @click="save" />
        <v-btn text="Close" color="primary" variant="flat" @click="emit('close')" />
      </template>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.scroller {
  max-height: 55vh;
  overflow: auto;
}

table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 7px 24px 7px 12px;
  text-align: right;
  white-space: nowrap;
}

th {
  position: sticky;
  background: rgb(var(--v-theme-surface));
  font-weight: 600;
}

thead th {
  top: 0;
  z-index: 1;
}

th:first-child {
  left: 0;
  min-width: 180px;
  padding-left: 24px;
  text-align: left;
  white-space: normal;
}

tbody th {
  font-weight: 400;
}

tbody tr {
  border-top: var(--rule);
}
</style>
