<script setup lang="ts">
import { mdiClose } from '@mdi/js';

defineProps<{ label: string }>();
</script>

<template>
  <v-btn :icon="mdiClose" :aria-label="label" :title="label" size="small" density="compact" />
</template>
