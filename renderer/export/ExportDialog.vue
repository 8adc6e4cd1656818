<script setup lang="ts">
import { mdiArrowRight } from '@mdi/js';
import { computed, ref, shallowRef } from 'vue';
import type { ExportChoices } from '../../solver/service/export-api';
import { useAnimation } from '../animation/animation-store';
import { useProject } from '../stores/project';
import { useUnits } from '../stores/units';
import ExportForm from './ExportForm.vue';
import ExportStatus from './ExportStatus.vue';
import { faultOf, fieldsOf, freshForm, KINDS, optionsOf, type Kind } from './kinds';
import { useExports } from './store';

const { run, name } = defineProps<{ run: ExportChoices; name: string }>();

const exports = useExports();
const project = useProject();
const units = useUnits();
const animation = useAnimation();
const kinds = KINDS.filter(({ suits }) => suits(run));
const kind = shallowRef(kinds[0]);
const form = ref(freshForm(kind.value, run, units.system));
const fields = computed(() => fieldsOf(kind.value, form.value, run));
const faulty = computed(() => fields.value.some((field) => faultOf(field, form.value)));

function choose(chosen: Kind) {
  kind.value = chosen;
  form.value = freshForm(chosen, run, units.system);
  exports.progress = null;
}

function start() {
  const { variables = [], suffix = '' } = kind.value;
  const options = optionsOf(kind.value, form.value, run);
  const variable = variables.length === 1 ? form.value.variable[0] : '';
  void exports.start(options, [variable, suffix]);
}

function animate() {
  exports.close();
  project.mode = 'results';
  animation.open = true;
}
</script>

<template>
  <v-dialog
    model-value
    width="820"
    :persistent="exports.busy"
    aria-label="Export"
    @update:model-value="exports.close"
  >
    <v-card :title="name ? `Export ${name}` : 'Export'">
      <div class="body border-t border-b">
        <nav class="kinds" aria-label="What to export">
          <v-btn
            v-for="one in kinds"
            :key="one.title"
            :active="one === kind"
            :aria-pressed="one === kind"
            :color="one === kind ? 'primary' : undefined"
            :disabled="exports.busy"
            @click="choose(one)"
          >
            {{ one.title }} <small class="muted">{{ one.subtitle }}</small>
          </v-btn>
          <v-divider class="my-1" />
          <v-btn :disabled="exports.busy" @click="animate">
            Animation of this view <v-icon :icon="mdiArrowRight" />
          </v-btn>
        </nav>
        <div class="settings">
          <p class="muted ma-0">{{ kind.about }}</p>
          <ExportForm v-model="form" :kind :run :fields :disabled="exports.busy" />
          <ExportStatus v-if="exports.progress" :progress="exports.progress" class="mt-auto" />
        </div>
      </div>
      <template #actions>
        <v-btn v-if="exports.busy" text="Cancel" @click="exports.cancel" />
        <v-btn v-else text="Close" @click="exports.close" />
        <v-btn
          text="Export…"
          color="primary"
          variant="flat"
          :disabled="exports.busy || faulty"
          @click="start"
        />
      </template>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.body {
  display: grid;
  grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
  height: min(440px, 100vh - 170px);
}

.kinds,
.settings {
  display: flex;
  flex-direction: column;
  overflow-y: auto;
}

.kinds {
  padding: 8px;
  border-right: var(--rule);
}

.kinds .v-btn {
  display: block;
  flex: none;
  padding: 0 10px;
}

.kinds :deep(.v-btn__content) {
  justify-content: space-between;
}

.settings {
  gap: 18px;
  padding: 16px 20px;
}
</style>
