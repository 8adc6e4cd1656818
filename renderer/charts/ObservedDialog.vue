<script setup lang="ts">
import { mdiFileOutline } from '@mdi/js';
import { computed, reactive, ref } from 'vue';
import { chooseInput } from '../editor/inputs';
import { useQuestions } from '../stores/questions';
import { useShownRuns } from '../stores/shown-runs';
import { useObserved } from './observed-store';

const VARIABLES = [
  { value: 'level', title: 'Level' },
  { value: 'depth', title: 'Depth' },
  { value: 'speed', title: 'Speed' },
];
const DATE_ORDERS = [
  { value: 'dmy', title: 'Day first' },
  { value: 'mdy', title: 'Month first' },
  { value: 'ymd', title: 'Year first' },
];

const emit = defineEmits<{ close: [] }>();
const runs = useShownRuns();
const questions = useQuestions();
const observed = useObserved();

const gauges = computed(() => runs.first?.series.gauges.map(({ name }) => name) ?? []);
const gauge = ref(questions.pickedGauges[0] ?? gauges.value[0]);
const variable = ref(questions.plotted);
const file = reactive({
  file: '',
  column: '',
  unit: '',
  timeUnit: '',
  timeZone: '',
  dateOrder: null,
});
const problem = ref<string | null>(null);

async function choose() {
  file.file = (await chooseInput('Choose the observations')) ?? file.file;
}

async function add() {
  const given = Object.fromEntries(Object.entries(file).filter(([, value]) => value));
  const series = {
    ...given,
    file: file.file.trim(),
    ...(/^[1-9]\d*$/.test(file.column) && { column: Number(file.column) }),
  };
  try {
    await observed.add({ gauge: gauge.value, variable: variable.value, series });
  } catch (error) {
    return void (problem.value = (error as Error).message);
  }
  questions.pickedGauges = [gauge.value];
  questions.plotted = variable.value;
  emit('close');
}
</script>

<template>
  <v-dialog model-value width="520" aria-label="Observed data" @update:model-value="emit('close')">
    <v-card title="Observed data">
      <v-card-text class="fields">
        <v-select v-model="gauge" :items="gauges" label="Gauge" />
        <v-select v-model="variable" :items="VARIABLES" label="Measured" />
        <div class="whole d-flex ga-2 align-center">
          <v-text-field
            v-model="file.file"
            label="File"
            placeholder="CSV, USGS RDB or JSON, or NOOS"
            persistent-placeholder
          />
          <v-btn :prepend-icon="mdiFileOutline" text="Choose" variant="tonal" @click="choose" />
        </div>
        <p class="whole muted">These are needed only where the file does not say.</p>
        <v-text-field
          v-model="file.column"
          label="Column"
          placeholder="Heading or number"
          persistent-placeholder
        />
        <v-text-field
          v-model="file.unit"
          label="Unit"
          placeholder="m, ft, m/s"
          persistent-placeholder
        />
        <v-text-field
          v-model="file.timeUnit"
          label="Time unit"
          placeholder="s, min, h"
          persistent-placeholder
        />
        <v-text-field
          v-model="file.timeZone"
          label="Time zone"
          placeholder="UTC, +10:00"
          persistent-placeholder
        />
        <v-select v-model="file.dateOrder" :items="DATE_ORDERS" label="Date order" clearable />
        <v-alert
          v-if="problem"
          class="whole"
          type="error"
          variant="tonal"
          density="compact"
          :text="problem"
        />
      </v-card-text>
      <v-card-actions>
        <v-btn text="Cancel" @click="emit('close')" />
        <v-btn
          text="Add"
          color="primary"
          variant="flat"
          :disabled="!file.file.trim()"
          @click="add"
        />
      </v-card-actions>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 14px 12px;
  overflow-wrap: anywhere;
}

.whole {
  grid-column: 1 / -1;
  margin: 0;
  font-size: 13px;
}
</style>
