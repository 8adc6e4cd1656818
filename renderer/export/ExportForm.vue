<script setup lang="ts">
import { computed } from 'vue';
import type { ExportChoices } from '../../solver/service/export-api';
import { useProject } from '../stores/project';
import { formatNumber } from '../util/format';
import { faultOf, NUMBERS, offer, type Form, type Kind, type NumberField } from './kinds';

const form = defineModel<Form>({ required: true });
const { kind, run, fields } = defineProps<{
  kind: Kind;
  run: ExportChoices;
  fields: Kind['fields'];
  disabled: boolean;
}>();

const project = useProject();
const variables = computed(
  () => kind.offered ?? run.variables.map(({ name, label }) => ({ value: name, title: label })),
);
const isFlows = computed(() => kind.fixed.table === 'flows');
const timeForms = offer({
  s: 'Seconds',
  min: 'Minutes',
  h: 'Hours',
  ...(run.hasDate && { date: 'Dates' }),
});

/** The label, the unit, and what an empty field stands for. */
const numbers = computed((): Record<NumberField, [string, string, string]> => {
  const last = formatNumber(run.lastTime, 6).replaceAll(',', '');
  const us = form.value.units === 'us';
  return {
    time: ['Time', 's', last],
    from: ['From', 's', '0'],
    to: ['To', 's', 'The end'],
    interval: ['Every', 's', 'As recorded'],
    cellSize: ['Cell size', project.current?.unit.symbol ?? 'm', 'Automatic'],
    minDepth: ['Dry up to', us ? 'ft' : 'm', us ? '0.0033' : '0.001'],
    width: ['Width', 'px', '960'],
    fps: ['Frames a second', '', '10'],
  };
});

const checked = (field: Kind['fields'][number]) => ({
  errorMessages: faultOf(field, form.value),
  hideDetails: 'auto' as const,
});
</script>

<template>
  <v-form class="export-form" :disabled @submit.prevent>
    <v-select
      v-if="fields.includes('name')"
      v-model="form.name"
      :label="isFlows ? 'Flows' : 'Gauges'"
      :items="isFlows ? run.flows : run.gauges"
      multiple
      clearable
      class="wide"
      v-bind="checked('name')"
    />
    <v-select
      v-if="(kind.variables?.length ?? 0) > 1"
      v-model="form.variable"
      label="Variables"
      :items="variables"
      multiple
      class="wide"
      v-bind="checked('variable')"
    />
    <v-select
      v-else-if="kind.variables"
      v-model="form.variable[0]"
      label="Variable"
      :items="variables"
      class="wide"
    />
    <v-text-field
      v-if="fields.includes('title')"
      v-model="form.title"
      label="Title"
      :placeholder="project.current?.name"
      persistent-placeholder
      class="wide"
    />
    <v-text-field
      v-if="fields.includes('levels')"
      v-model="form.levels"
      label="Levels"
      placeholder="Automatic, or such as 0.1 0.5 1"
      persistent-placeholder
      class="wide"
      v-bind="checked('levels')"
    />
    <v-text-field
      v-for="field in NUMBERS.filter((one) => fields.includes(one))"
      :key="field"
      v-model="form[field]"
      :label="numbers[field][0]"
      :suffix="numbers[field][1]"
      :placeholder="numbers[field][2]"
      persistent-placeholder
      inputmode="decimal"
      v-bind="checked(field)"
    />
    <v-select
      v-if="fields.includes('ground')"
      v-model="form.ground"
      label="Depth against"
      :items="offer({ terrain: 'The terrain', mesh: 'The mesh' })"
    />
    <v-select
      v-if="fields.includes('timeAs')"
      v-model="form.timeAs"
      label="Time as"
      :items="timeForms"
    />
    <v-select
      v-if="fields.includes('units')"
      v-model="form.units"
      label="Units"
      :items="offer({ si: 'Metres', us: 'Feet' })"
    />
    <v-checkbox-btn
      v-if="fields.includes('decimalComma')"
      v-model="form.decimalComma"
      label="Decimal commas, with semicolons between fields"
      class="wide"
    />
    <v-checkbox-btn
      v-if="fields.includes('lonLat')"
      v-model="form.lonLat"
      label="In longitude and latitude, for web maps"
      class="wide"
    />
  </v-form>
</template>

<style scoped>
.export-form {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 16px 12px;
  align-items: start;
}

.wide {
  grid-area: auto / 1 / auto / -1;
}
</style>
