<script setup lang="ts">
import { computed } from 'vue';
import { useDocument } from '../editor/document';
import { getAt } from '../editor/json';

const DEGREE = ['solver', 'degree'];
const QUALITIES = {
  Preview: 'Degree 0: the quickest, to see where the water goes',
  Standard: 'Degree 1: for most studies',
  Fine: 'Degree 2: the most accurate on this mesh, and the slowest',
};

const doc = useDocument();
const degree = computed(() => getAt(doc.json, DEGREE) ?? 1);
</script>

<template>
  <v-btn-toggle
    :model-value="degree"
    role="group"
    aria-label="Accuracy"
    class="segments"
    color="primary"
    variant="outlined"
    divided
  >
    <v-btn
      v-for="(title, text, value) in QUALITIES"
      :key="text"
      :aria-pressed="value === degree"
      :value
      :text
      :title
      @click="value === degree || doc.set(DEGREE, value === 1 ? undefined : value)"
    />
  </v-btn-toggle>
</template>
