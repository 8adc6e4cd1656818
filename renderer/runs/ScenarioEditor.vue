<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import { useDocument } from '../editor/document';
import RemoveButton from '../editor/form/RemoveButton.vue';
import TypedField from '../editor/form/TypedField.vue';
import { getAt, listOf, objectOf, type Json, type Path } from '../editor/json';
import VariableChoice from './VariableChoice.vue';
import { variablesOf, type Variable } from './variables';
import VariedValue from './VariedValue.vue';

const { path, names } = defineProps<{ path: Path; names: string[] }>();
const doc = useDocument();

const entry = computed(() => objectOf(getAt(doc.json, path)));
const variables = computed(() => variablesOf(doc.json));
const set = (at: Path, value: Json | undefined) => doc.set([...path, ...at], value);

function listed(key: 'set' | 'vary') {
  return Object.entries(objectOf(entry.value[key])).map(([place, value = null]) => {
    const variable = variables.value.find((one) => one.place === place || one.indexed === place);
    const removes = key === 'set' && value === null;
    const title = variable?.control || removes ? variable?.title : undefined;
    return {
      place,
      value,
      variable,
      title: title ?? place,
      bare: removes && !!variable && !variable.control,
    };
  });
}
const changes = computed(() => listed('set'));
const varied = computed(() => listed('vary'));
const unused = computed(() => {
  const used = [...changes.value, ...varied.value].map(({ variable }) => variable);
  return variables.value.filter((variable) => !used.includes(variable));
});

function rename(name: string): string | void {
  if (name === '') return 'It needs a name.';
  if (names.includes(name)) return 'Another has that name.';
  set(['name'], name);
}

/** Each value names a run, so a new one differs from those that are there. */
function nextValue(values: Json[], variable?: Variable): Json {
  const control = variable?.control;
  const last = values.at(-1) ?? null;
  if (control?.kind === 'switch') return !last;
  if (control?.kind === 'select') {
    const options = control.options.map(([, value]) => value ?? control.fallback ?? null);
    return options.find((option) => !values.includes(option)) ?? last;
  }
  if (typeof last !== 'number') return last;
  const before = values.at(-2);
  const step = typeof before === 'number' ? last - before : last / 4 || 1;
  return Number((last + step).toPrecision(12));
}

const extend = (place: string, values: Json[], variable?: Variable) =>
  set(['vary', place], [...values, nextValue(values, variable)]);
</script>

<template>
  <div class="stack">
    <TypedField label="Name" :text="`${entry.name ?? ''}`" :commit="rename" />
    <fieldset v-for="{ place, value, variable, title } in varied" :key="place" :aria-label="title">
      <div class="heading">
        <span>{{ title }}</span>
        <RemoveButton :label="`Do not vary ${title}`" @click="set(['vary', place], undefined)" />
      </div>
      <div v-for="(one, index) in listOf(value)" :key="index" class="heading">
        <VariedValue :variable :value="one" brief @update="set(['vary', place, index], $event)" />
        <RemoveButton
          :label="`Remove value ${index + 1}`"
          @click="set(['vary', place, index], undefined)"
        />
      </div>
      <v-btn
        :prepend-icon="mdiPlus"
        text="Add a value"
        size="small"
        @click="extend(place, listOf(value), variable)"
      />
    </fieldset>
    <VariableChoice
      v-if="path[0] === 'sweeps'"
      label="Vary"
      :variables="unused.filter(({ control }) => control)"
      @choose="extend($event.place, [$event.value], $event)"
    />
    <fieldset
      v-for="{ place, value, variable, title, bare } in changes"
      :key="place"
      :aria-label="title"
    >
      <div class="heading">
        <span>{{ title }}</span>
        <RemoveButton
          :label="`Drop the change: ${title}`"
          @click="set(['set', place], undefined)"
        />
      </div>
      <VariedValue v-if="!bare" :variable :value @update="set(['set', place], $event)" />
    </fieldset>
    <VariableChoice
      :label="path[0] === 'sweeps' ? 'Change in all' : 'Change'"
      :variables="unused"
      @choose="set(['set', $event.place], $event.value)"
    />
  </div>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  min-width: 0;
  margin: 0;
  padding: 8px 8px 10px 10px;
  border: var(--rule);
  border-radius: 6px;
}

.heading {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 6px;
  align-items: center;
}

.heading > span {
  font-size: 12.5px;
  font-weight: 600;
  overflow-wrap: anywhere;
}
</style>
