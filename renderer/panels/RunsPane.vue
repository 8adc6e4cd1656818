<script setup lang="ts">
import RunPanel from './RunPanel.vue';
</script>

<template>
  <RunPanel />
</template>
