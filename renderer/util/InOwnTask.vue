<script setup lang="ts">
import { ref } from 'vue';
import { pause } from './async';

/** Vue mounts all that appears together in one task, which for whole panels would hold up the page. */
const due = ref(false);
void pause(0).then(() => (due.value = true));
</script>

<template>
  <slot v-if="due" />
</template>
