<script setup lang="ts">
import { mdiClose, mdiPlus } from '@mdi/js';
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue';
import PanelNote from '../../panels/PanelNote.vue';
import type { Point } from '../json';
import type { Column } from '../spec/controls';
import {
  parseNumber,
  parsePaste,
  parseTime,
  SECONDS_IN,
  suitedTimeUnit,
  type TimeUnit,
} from './numbers';
import SeriesPlot from './SeriesPlot.vue';
import { useMeasure } from './use-measure';

const PAGE_ROWS = 100;

const props = defineProps<{
  title: string;
  columns: [Column, Column];
  rows: Point[];
  least: number;
}>();
const emit = defineEmits<{ apply: [rows: Point[]]; close: [] }>();
const measure = useMeasure();
const body = useTemplateRef('body');

const timed = props.columns[0].quantity === 'time';
const plotted = !props.columns[0].coordinate;
/** As the project has them, so that a cell that is not touched keeps every digit. NaN is empty. */
const table = shallowRef<Point[]>(props.rows);
const timeUnit = ref(suitedTimeUnit(props.rows));
const page = ref(1);
const message = ref<{ type: 'warning' | 'error'; text: string } | null>(null);

const offset = computed(() => PAGE_ROWS * (page.value - 1));
const filled = computed(() => table.value.filter((row) => !row.every(Number.isNaN)));
const fault = computed(() => {
  const rows = filled.value;
  const numberOf = (row?: Point) => table.value.indexOf(row!) + 1;
  const partial = rows.find((row) => row.some(Number.isNaN));
  if (partial) return `Row ${numberOf(partial)} needs two numbers.`;
  const early = plotted && rows.find(([at], index) => index > 0 && at <= rows[index - 1][0]);
  if (early)
    return `${props.columns[0].label} must rise from row to row: see row ${numberOf(early)}.`;
  return rows.length < props.least ? `It needs ${props.least} or more rows.` : '';
});

const isTime = (column: number) => timed && column === 0;
const heading = (column: number) => {
  const unit = isTime(column) ? timeUnit.value : measure.symbol(props.columns[column]);
  return `${props.columns[column].label} (${unit})`;
};

function shown(value: number, column: number): string {
  if (Number.isNaN(value)) return '';
  if (isTime(column)) return String(Number((value / SECONDS_IN[timeUnit.value]).toPrecision(8)));
  return String(measure.shown(props.columns[column], value));
}

const stored = (value: number, column: number) => measure.stored(props.columns[column], value);

function type(row: number, column: number, { target }: Event) {
  const text = (target as HTMLInputElement).value;
  const value = isTime(column)
    ? parseTime(text, timeUnit.value)
    : stored(parseNumber(text), column);
  table.value = table.value.with(row, table.value[row].with(column, value) as Point);
}

/** Several cells replace the table from this row down. One is typed as any text is. */
function paste(row: number, event: ClipboardEvent) {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\n;]/.test(text.trim())) return;
  event.preventDefault();
  try {
    const { rows, note } = parsePaste(text, timed ? timeUnit.value : undefined);
    const pasted = rows.map(([at, value]): Point => [stored(at, 0), stored(value, 1)]);
    table.value = [...table.value.slice(0, row), ...pasted];
    message.value = { type: 'warning', text: note };
  } catch (error) {
    message.value = { type: 'error', text: (error as Error).message };
  }
}

/** Goes to a row, which is added if it is the one after the last. */
async function goTo(row: number, column: number) {
  if (row < 0) return;
  if (row === table.value.length) table.value = [...table.value, [NaN, NaN]];
  page.value = Math.floor(row / PAGE_ROWS) + 1;
  await nextTick();
  body.value?.querySelectorAll('input')[2 * (row - offset.value) + column]?.select();
}

function remove(row: number) {
  table.value = table.value.length > 1 ? table.value.toSpliced(row, 1) : [[NaN, NaN]];
  page.value = Math.min(page.value, Math.ceil(table.value.length / PAGE_ROWS));
}

function apply() {
  emit('apply', filled.value);
  emit('close');
}
</script>

<template>
  <v-dialog
    :model-value="true"
    :width="plotted ? 860 : 440"
    :aria-label="title"
    persistent
    no-click-animation
    @keydown.esc="emit('close')"
  >
    <v-card :title subtitle="Type, or paste two columns from a spreadsheet into a row.">
      <div class="sides" :class="{ plotted }">
        <div>
          <div class="sheet">
            <table>
              <thead>
                <tr>
                  <th class="narrow">Row</th>
                  <th v-for="column in [0, 1]" :key="column">{{ heading(column) }}</th>
                  <td class="narrow" />
                </tr>
              </thead>
              <tbody ref="body">
                <tr v-for="(row, at) in table.slice(offset, offset + PAGE_ROWS)" :key="offset + at">
                  <td class="muted figures">{{ offset + at + 1 }}</td>
                  <td v-for="(value, column) in row" :key="column">
                    <input
                      type="text"
                      class="figures"
                      :value="shown(value, column)"
                      :aria-label="`${columns[column].label}, row ${offset + at + 1}`"
                      @change="type(offset + at, column, $event)"
                      @paste="paste(offset + at, $event)"
                      @keydown.enter="goTo(offset + at + column, 1 - column)"
                      @keydown.down.prevent="goTo(offset + at + 1, column)"
                      @keydown.up.prevent="goTo(offset + at - 1, column)"
                    />
                  </td>
                  <td>
                    <v-btn
                      :icon="mdiClose"
                      :aria-label="`Remove row ${offset + at + 1}`"
                      size="x-small"
                      density="comfortable"
                      @click="remove(offset + at)"
                    />
                  </td>
                </tr>
              </tbody>
            </table>
          </div>
          <div class="d-flex align-center justify-space-between mt-2">
            <v-btn
              :prepend-icon="mdiPlus"
              text="Add a row"
              size="small"
              @click="goTo(table.length, 0)"
            />
            <v-pagination
              v-if="table.length > PAGE_ROWS"
              v-model="page"
              :length="Math.ceil(table.length / PAGE_ROWS)"
              total-visible="1"
              density="compact"
            />
          </div>
        </div>
        <div v-if="plotted" class="stack">
          <SeriesPlot :columns :rows="filled" :time-unit="timeUnit" :height="300" />
          <v-select
            v-if="timed"
            v-model="timeUnit"
            :items="Object.keys(SECONDS_IN) as TimeUnit[]"
            label="Time in"
            width="110"
          />
        </div>
      </div>
      <PanelNote v-if="message" v-bind="message" class="mx-6 mt-2 flex-0-0" />
      <template #actions>
        <span class="text-error ml-4" role="status">{{ fault }}</span>
        <v-spacer />
        <v-btn text="Cancel" @click="emit('close')" />
        <v-btn text="Apply" color="primary" variant="flat" :disabled="!!fault" @click="apply" />
      </template>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.sides {
  display: grid;
  align-items: start;
  gap: 16px;
  padding: 4px 24px 0;
}

.plotted {
  grid-template-columns: 340px minmax(0, 1fr);
}

.sheet {
  height: 320px;
  overflow-y: auto;
  border: var(--rule);
  border-radius: 6px;
}

table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
  font-size: 13px;
  text-align: right;
}

thead {
  position: sticky;
  top: 0;
  z-index: 1;
  background: rgb(var(--v-theme-background));
}

th,
td.muted,
input {
  padding: 5px 8px;
}

.narrow {
  width: 44px;
}

tbody td {
  border-bottom: var(--rule);
}

input {
  width: 100%;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: right;
}
</style>
