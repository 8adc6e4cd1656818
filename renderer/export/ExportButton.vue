<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js';
import { useCommand } from '../host/use-command';
import ExportDialog from './ExportDialog.vue';
import { useExports } from './store';

const exports = useExports();
useCommand('export', exports.show, () => exports.available);
</script>

<template>
  <v-btn
    :prepend-icon="mdiTrayArrowDown"
    text="Export"
    :disabled="!exports.available"
    @click="exports.show"
  />
  <ExportDialog v-if="exports.source" :run="exports.source.choices" :name="exports.source.key" />
</template>
