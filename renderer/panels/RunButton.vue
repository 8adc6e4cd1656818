<script setup lang="ts">
import { mdiPlay, mdiStop } from '@mdi/js';
import { isEnabled } from '../host/use-command';
import { useRun } from '../stores/run';

const run = useRun();
</script>

<template>
  <v-btn
    v-if="run.activity"
    :prepend-icon="mdiStop"
    :text="run.activity.phase === 'stopping' ? 'Stopping' : 'Stop'"
    :disabled="run.activity.phase === 'stopping'"
    color="error"
    variant="tonal"
    width="104"
    class="ml-1"
    @click="run.stop"
  />
  <v-btn
    v-else
    :prepend-icon="mdiPlay"
    text="Run"
    :disabled="!isEnabled('run')"
    color="primary"
    variant="flat"
    width="104"
    class="ml-1"
    @click="run.request"
  />
</template>
