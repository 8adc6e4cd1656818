<script setup lang="ts">
import { computed } from 'vue';
import FactList from '../../panels/FactList.vue';
import PanelNote from '../../panels/PanelNote.vue';
import { fileName } from '../../util/format';
import { useDocument } from '../document';
import { provideFormValue } from '../form/form-value';
import FormControls from '../form/FormControls.vue';
import TablePlot from '../form/TablePlot.vue';
import { objectOf, setAt, type Point } from '../json';
import { inFormWords } from '../spec/wording';
import { useImport } from './import-store';
import ImportMap from './ImportMap.vue';

const imports = useImport();
const doc = useDocument();

provideFormValue({
  root: () => imports.named,
  set: (path, value) => (imports.named = objectOf(setAt(imports.named, path, value))),
  isFaulty: () => false,
});

const worded = (message: string) => inFormWords(message, [], doc.json);
const faults = computed(() => {
  const problems = imports.preview?.problems.map(({ problem, remedy }) => `${problem} ${remedy}`);
  return (imports.failure ? [imports.failure] : (problems ?? [])).map(worded);
});
const warnings = computed(() => imports.preview?.warnings.map(worded));
const newCrs = computed(() => (doc.json.crs ? undefined : imports.preview?.suggestedCrs));
const rows = computed(() => imports.preview?.values?.map((value, at): Point => [at + 1, value]));
/** Options that this file gives nothing to choose among are left out. */
const options = computed(() =>
  imports.use?.options.filter((control) => {
    const key = control.kind === 'filter' ? 'attribute' : control.at[0];
    const choices: Record<string, string[]> = imports.preview?.choices ?? {};
    return choices[key]?.length !== 0;
  }),
);
const cancel = () => imports.question?.answer(null);
</script>

<template>
  <v-dialog
    :model-value="true"
    :width="imports.preview ? 820 : 560"
    scrollable
    aria-label="Import"
    @update:model-value="cancel"
  >
    <v-card :title="`Import ${fileName(String(imports.named.file))}`" :loading="imports.reading">
      <template #loader="{ isActive }">
        <v-progress-linear v-if="isActive" indeterminate color="primary" aria-label="Reading" />
      </template>
      <v-card-text class="body" :class="{ wide: imports.preview }" tabindex="0">
        <div v-if="imports.preview" class="stack">
          <ImportMap v-if="imports.preview.box" :preview="imports.preview" />
          <TablePlot v-else-if="rows" title="Values, by row" x-unit="" :rows :height="200" />
          <FactList :facts="imports.preview.facts" />
        </div>
        <div class="stack">
          <p v-if="!imports.preview && imports.reading" class="muted">Reading the file…</p>
          <PanelNote v-for="text in faults" :key="text" type="error" :text />
          <p v-if="imports.failure && !imports.preview" class="muted">The project is unchanged.</p>
          <template v-if="imports.preview">
            <v-select
              v-if="imports.roles.length > 0"
              :model-value="imports.roles.indexOf(imports.role!)"
              :items="imports.roles.map(({ label }, value) => ({ title: label, value }))"
              label="Use it as"
              @update:model-value="imports.chooseRole"
            />
            <p v-else-if="!imports.use" class="muted">
              This file goes with a Selafin mesh. Import the mesh, and it is read along with it.
            </p>
            <PanelNote v-for="text in warnings" :key="text" type="warning" :text />
            <p v-if="newCrs" class="muted">
              The project takes its coordinate system from this file:
              {{ newCrs.startsWith('EPSG') ? newCrs : imports.preview.facts.CRS }}.
            </p>
            <FormControls v-if="options" :controls="options" :base="[]" />
          </template>
        </div>
      </v-card-text>
      <template #actions>
        <v-btn :text="imports.preview || imports.reading ? 'Cancel' : 'Close'" @click="cancel" />
        <v-btn
          v-if="imports.preview"
          text="Import"
          color="primary"
          variant="flat"
          :disabled="imports.reading || faults.length > 0 || !imports.use"
          @click="imports.accept"
        />
      </template>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.body > .stack {
  padding-top: 8px;
}

.wide {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
  align-items: start;
  gap: 24px;
}

p {
  margin: 0;
  font-size: 13px;
}
</style>
