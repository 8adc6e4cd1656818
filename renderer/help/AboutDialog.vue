<script setup lang="ts">
import { ref } from 'vue';
import licence from '../../LICENSE?raw';
import { description, version } from '../../package.json';
import logo from '../../resources/icons/freshet.svg';
import { useManual } from './manual-store';

const manual = useManual();
const shown = ref<'licence' | 'notices'>('licence');
const notices = ref('Reading…');

// The build writes this file beside the page.
void fetch('third-party-notices.txt')
  .then((response) => (response.ok ? response.text() : Promise.reject(response)))
  .catch(() => 'third-party-notices.txt is missing. Reinstall Freshet.')
  .then((text) => (notices.value = text));
</script>

<template>
  <v-dialog v-model="manual.aboutOpen" width="720" aria-label="About Freshet">
    <v-card>
      <div class="d-flex align-center ga-4 px-6 pt-5 pb-3">
        <img :src="logo" alt="" width="56" height="56" />
        <div>
          <h2>Freshet {{ version }}</h2>
          <div class="muted">{{ description }}</div>
        </div>
      </div>
      <v-tabs v-model="shown" density="compact" color="primary" class="px-2 border-b flex-none">
        <v-tab value="licence" text="Licence" />
        <v-tab value="notices" text="Third-party notices" />
      </v-tabs>
      <pre :key="shown" class="border-b" tabindex="0">{{
        shown === 'licence' ? licence : notices
      }}</pre>
      <template #actions>
        <v-btn text="Close" @click="manual.aboutOpen = false" />
      </template>
    </v-card>
  </v-dialog>
</template>

<style scoped>
h2 {
  margin: 0;
  font-size: 20px;
}

pre {
  height: 50vh;
  margin: 0;
  padding: 12px 24px;
  overflow-y: auto;
  font-size: 12px;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
