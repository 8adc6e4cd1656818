<script setup lang="ts">
import { onBeforeUnmount } from 'vue';
import DegreeCheck from './DegreeCheck.vue';
import RunList from './RunList.vue';
import ScenarioList from './ScenarioList.vue';
import { useStudyStore } from './store';

const study = useStudyStore();
study.watched = true;
onBeforeUnmount(() => (study.watched = false));
</script>

<template>
  <div>
    <RunList />
    <ScenarioList />
    <DegreeCheck />
  </div>
</template>
