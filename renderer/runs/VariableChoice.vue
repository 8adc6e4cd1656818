<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import type { Variable } from './variables';

const { variables } = defineProps<{ label: string; variables: Variable[] }>();
const emit = defineEmits<{ choose: [variable: Variable] }>();
const field = useTemplateRef<{ blur(): void }>('field');
const search = ref('');

function choose(place: string | null) {
  const variable = variables.find((one) => one.place === place);
  if (!variable) return;
  emit('choose', variable);
  search.value = '';
  field.value?.blur();
}
</script>

<template>
  <v-autocomplete
    ref="field"
    v-model:search="search"
    :model-value="null"
    :items="variables.map(({ title, place }) => ({ title, value: place }))"
    :label
    placeholder="Choose a part of the project"
    no-data-text="The project has nothing of that name."
    density="compact"
    variant="outlined"
    color="primary"
    persistent-placeholder
    auto-select-first
    hide-details
    @update:model-value="choose"
  />
</template>
