<script setup lang="ts">
import { mdiPlayPause } from '@mdi/js';
import { useRun } from '../stores/run';
import { canResume } from './states';
import { useStudyStore } from './store';

const study = useStudyStore();
const run = useRun();
</script>

<template>
  <v-btn
    v-if="study.base && canResume(study.base) && !run.busy"
    :prepend-icon="mdiPlayPause"
    text="Resume"
    title="Go on from the last checkpoint"
    color="primary"
    variant="tonal"
    @click="study.resume"
  />
</template>
