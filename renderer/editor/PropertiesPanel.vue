<script setup lang="ts">
import { mdiArrowDown, mdiArrowUp, mdiCrosshairsGps, mdiDeleteOutline, mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import PanelNote from '../panels/PanelNote.vue';
import { useProject } from '../stores/project';
import { useAsk } from './ask';
import { useDocument } from './document';
import { usePlan } from './drawing/plan';
import { useFindings } from './findings-store';
import { provideFormValue } from './form/form-value';
import FormControls from './form/FormControls.vue';
import { getAt, listOf, placeOf } from './json';
import MeshQuality from './MeshQuality.vue';
import { useSelection } from './selection';
import { idOf, nodeAt, titleOf } from './spec/tree';

const doc = useDocument();
const findings = useFindings();
const project = useProject();
const plan = usePlan();
const selection = useSelection();
const { add } = useAsk();

const id = computed(() => idOf(selection.node));
const section = computed(() => selection.node.section);
const entry = computed(() => selection.node.entry);
const siblings = computed(() => listOf(entry.value && getAt(doc.json, entry.value.list.at)));
const lists = computed(() =>
  section.value.lists.filter(({ applies }) => applies?.(doc.json) ?? true),
);
const ownFindings = computed(() =>
  findings.all.filter(({ path }) => {
    const node = nodeAt(path);
    return node && idOf(node) === id.value;
  }),
);
const faults = computed(
  () => new Set(findings.all.flatMap((f) => (f.severity === 'error' ? placeOf(f.path) : []))),
);

provideFormValue({
  root: () => doc.json,
  set: doc.set,
  isFaulty: (path) => faults.value.has(placeOf(path)),
});

function move(by: number) {
  const { list, index } = entry.value!;
  const all = siblings.value;
  doc.set(list.at, all.with(index, all[index + by]).with(index + by, all[index]));
  selection.selectPath([...list.at, index + by]);
}

function remove() {
  doc.set(entry.value!.path, undefined);
  selection.select({ section: section.value });
}

function show() {
  project.mode = 'model';
  plan.show(id.value);
}

const tools = computed(() => {
  const { list, index = 0 } = entry.value ?? {};
  const drawn = plan.features.some((feature) => feature.id === id.value);
  const layered = list?.layered && siblings.value.length > 1;
  return [
    drawn && { label: 'Show on the map', icon: mdiCrosshairsGps, act: show },
    layered && { label: 'Move earlier', icon: mdiArrowUp, act: () => move(-1), off: index === 0 },
    layered && {
      label: 'Move later',
      icon: mdiArrowDown,
      act: () => move(1),
      off: index === siblings.value.length - 1,
    },
    list && { label: 'Remove', icon: mdiDeleteOutline, act: remove },
  ].filter((tool) => !!tool);
});
</script>

<template>
  <section class="properties stack" aria-label="Properties">
    <div>
      <div class="d-flex align-center">
        <h2>{{ titleOf(selection.node, doc.json) }}</h2>
        <v-btn
          v-for="tool in tools"
          :key="tool.label"
          :icon="tool.icon"
          :aria-label="tool.label"
          :title="tool.label"
          :disabled="'off' in tool && tool.off"
          size="small"
          density="comfortable"
          @click="tool.act"
        />
      </div>
      <div class="about muted">{{ entry ? section.title : section.help }}</div>
    </div>
    <div :key="id" class="form stack">
      <FormControls
        v-if="(entry?.list ?? section).controls.length"
        :controls="(entry?.list ?? section).controls"
        :base="entry?.path ?? []"
      />
      <MeshQuality v-if="id === 'mesh'" />
      <template v-if="!entry">
        <div v-for="list in lists" :key="list.noun" class="adds">
          <v-btn
            v-for="(make, label) in list.adds"
            :key="label"
            :prepend-icon="mdiPlus"
            :text="label"
            size="small"
            variant="tonal"
            color="primary"
            class="justify-start"
            @click="add(list, make)"
          />
        </div>
      </template>
    </div>
    <PanelNote v-for="({ severity, text }, at) in ownFindings" :key="at" :type="severity" :text />
  </section>
</template>

<style scoped>
.properties {
  padding: 10px 14px 20px;
}

h2 {
  flex: 1;
  min-width: 0;
  margin: 0;
  padding: 4px 0;
  font-size: 16px;
  font-weight: 600;
  overflow-wrap: anywhere;
}

.about {
  font-size: 12px;
}

.adds {
  display: grid;
  gap: 4px;
}

.adds .v-btn {
  height: 30px;
  font-size: 13px;
  font-weight: 450;
}
</style>
