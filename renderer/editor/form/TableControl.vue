<script setup lang="ts">
import { mdiTableEdit } from '@mdi/js';
import { computed, ref } from 'vue';
import { listOf, type Path, type Point } from '../json';
import type { TableControl } from '../spec/controls';
import { useFormValue } from './form-value';
import SeriesPlot from './SeriesPlot.vue';
import TableDialog from './TableDialog.vue';

const { control, path } = defineProps<{ control: TableControl; path: Path }>();
const { value, set } = useFormValue(() => path);
const rows = computed(() => listOf(value.value) as Point[]);
const editing = ref(false);
</script>

<template>
  <div class="stack">
    <SeriesPlot :columns="control.columns" :rows :height="140" />
    <v-btn
      :prepend-icon="mdiTableEdit"
      :text="`Edit the table (${rows.length} rows)`"
      variant="tonal"
      color="primary"
      size="small"
      @click="editing = true"
    />
    <TableDialog
      v-if="editing"
      :title="control.label"
      :columns="control.columns"
      :rows
      :least="control.columns[0].quantity === 'time' ? 1 : 2"
      @apply="set"
      @close="editing = false"
    />
  </div>
</template>
