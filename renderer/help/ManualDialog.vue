<script setup lang="ts">
import { mdiArrowLeft, mdiClose } from '@mdi/js';
import { useManual } from './manual-store';
import ManualPage from './ManualPage.vue';
import { CONTENTS } from './pages';

const manual = useManual();
</script>

<template>
  <v-dialog
    v-model="manual.open"
    width="1180"
    height="100%"
    aria-label="Manual"
    @keydown.f1.prevent.stop="manual.open = false"
  >
    <v-card class="manual">
      <header class="d-flex align-center ga-1 pa-1 border-b">
        <v-btn
          :icon="mdiArrowLeft"
          aria-label="Back"
          size="small"
          :disabled="!manual.earlier.length"
          @click="manual.back"
        />
        <v-btn text="Manual" @click="manual.go({ page: 'index' })" />
        <v-spacer />
        <span class="muted">F1 closes it, and opens it again at the same place</span>
        <v-btn :icon="mdiClose" aria-label="Close" size="small" @click="manual.open = false" />
      </header>
      <nav class="border-e pa-2" aria-label="Pages">
        <template v-for="{ title, pages } in CONTENTS" :key="title">
          <div class="part muted">{{ title }}</div>
          <v-list-item
            v-for="entry in pages"
            :key="entry.page"
            :title="entry.title"
            :active="entry.page === manual.visit.page"
            role="button"
            color="primary"
            min-height="26"
            rounded="lg"
            class="px-2 py-0"
            @click="manual.go({ page: entry.page })"
          />
        </template>
      </nav>
      <ManualPage />
    </v-card>
  </v-dialog>
</template>

<style scoped>
.v-dialog > .v-overlay__content > .manual {
  display: grid;
  grid-template: auto minmax(0, 1fr) / 200px minmax(0, 1fr);
  overflow: hidden;
}

header {
  grid-column: 1 / -1;
}

nav {
  overflow-y: auto;
}

.part {
  padding: 8px 8px 2px;
  font-size: 12px;
  font-weight: 600;
}
</style>
