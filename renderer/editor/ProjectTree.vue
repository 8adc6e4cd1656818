<script setup lang="ts">
import { mdiAlert, mdiAlertCircle, mdiChevronDown, mdiChevronRight } from '@mdi/js';
import { computed, nextTick, reactive, useTemplateRef, watch } from 'vue';
import { useProject } from '../stores/project';
import { useUnits } from '../stores/units';
import { formatClock, formatNumber } from '../util/format';
import { useDocument } from './document';
import { usePlan } from './drawing/plan';
import { useFindings } from './findings-store';
import { getAt, objectOf } from './json';
import { useSelection } from './selection';
import { entriesOf, idOf, nodeAt, SECTIONS, titleOf, type TreeNode } from './spec/tree';

const doc = useDocument();
const findings = useFindings();
const project = useProject();
const selection = useSelection();
const units = useUnits();
const plan = usePlan();
const tree = useTemplateRef('tree');
const folded = reactive(new Set<string>());

/** The worst finding in each entry and section. */
const severities = computed(() => {
  const worst = new Map<string, string>();
  for (const { path, severity } of findings.all) {
    const node = nodeAt(path);
    const ids = node ? [idOf(node), ...(folded.has(node.section.id) ? [node.section.id] : [])] : [];
    for (const id of ids) if (worst.get(id) !== 'error') worst.set(id, severity);
  }
  return worst;
});

function noteOf({ section, entry }: TreeNode): string {
  if (entry) return entry.list.describe(objectOf(getAt(doc.json, entry.path)), units.format);
  const end = getAt(doc.json, ['time', 'end']);
  if (section.id === 'settings' && typeof end === 'number') return formatClock(end, end);
  if (section.id === 'mesh' && project.current)
    return `${formatNumber(project.current.cells)} cells`;
  return '';
}

const rows = computed(() =>
  SECTIONS.flatMap((section) => {
    const entries = entriesOf(section, doc.json);
    const open = entries.length > 0 ? !folded.has(section.id) : undefined;
    return [{ section } as TreeNode, ...(open ? entries : [])].map((node) => ({
      node,
      id: idOf(node),
      title: titleOf(node, doc.json),
      note: noteOf(node) || (open === false ? String(entries.length) : ''),
      open: node.entry ? undefined : open,
    }));
  }),
);
const selected = computed(() => idOf(selection.node));

function choose(node: TreeNode) {
  selection.select(node);
  // What is picked to be edited must be on the map.
  if (node.entry || node.section.id === 'mesh') project.mode = 'model';
}

function fold({ section }: TreeNode, shut = !folded.has(section.id)) {
  if (shut) folded.add(section.id);
  else folded.delete(section.id);
  if (shut && selection.node.section === section) selection.select({ section });
}

function onKey(event: KeyboardEvent) {
  const at = rows.value.findIndex(({ id }) => id === selected.value);
  const { node } = selection;
  const moves: Record<string, number> = {
    ArrowUp: at - 1,
    ArrowDown: at + 1,
    Home: 0,
    End: rows.value.length - 1,
  };
  const goal = rows.value[moves[event.key]];
  if (goal) choose(goal.node);
  else if (event.key === 'ArrowLeft' && node.entry) choose({ section: node.section });
  else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight')
    fold(node, event.key === 'ArrowLeft');
  else if (event.key === 'Delete' && node.entry) doc.set(node.entry.path, undefined);
  else if (event.key === 'Enter')
    document.querySelector<HTMLElement>('.form input, .form button')?.focus();
  else return;
  event.preventDefault();
}

watch(selected, async () => {
  const focused = tree.value?.contains(document.activeElement);
  if (selection.node.entry) folded.delete(selection.node.section.id);
  await nextTick();
  const row = tree.value?.querySelector<HTMLElement>('[aria-selected=true]');
  row?.scrollIntoView({ block: 'nearest' });
  if (focused) row?.focus();
});
</script>

<template>
  <div ref="tree" class="tree" role="tree" aria-label="Project" @keydown="onKey">
    <div
      v-for="{ node, id, title, note, open } in rows"
      :key="id"
      class="item"
      :class="{ entry: node.entry }"
      role="treeitem"
      :aria-level="node.entry ? 2 : 1"
      :aria-expanded="open"
      :aria-selected="id === selected"
      :tabindex="id === selected ? 0 : -1"
      :title="note ? `${title}: ${note}` : title"
      @click="choose(node)"
      @dblclick="plan.show(id)"
    >
      <span v-if="node.entry" class="swatch" :style="{ background: node.entry.list.colour }" />
      <template v-else>
        <span class="chevron" @click.stop="fold(node)">
          <v-icon
            v-if="open !== undefined"
            :icon="open ? mdiChevronDown : mdiChevronRight"
            size="16"
          />
        </span>
        <v-icon :icon="node.section.icon" size="17" class="muted" />
      </template>
      <span class="title text-truncate">{{ title }}</span>
      <span class="note muted figures text-truncate">{{ note }}</span>
      <v-icon
        v-if="severities.has(id)"
        :icon="severities.get(id) === 'error' ? mdiAlertCircle : mdiAlert"
        :color="severities.get(id)"
        size="15"
      />
    </div>
  </div>
</template>

<style scoped>
.tree {
  padding: 6px;
  overflow-y: auto;
  font-size: 13px;
  user-select: none;
}

.item {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 28px;
  padding-right: 8px;
  border-radius: 6px;
  font-weight: 520;
  cursor: pointer;
  outline-offset: -2px;
}

.entry {
  height: 25px;
  padding-left: 24px;
  font-weight: 400;
}

.item:hover {
  background: rgba(var(--v-theme-on-surface), 0.05);
}

.item[aria-selected='true'] {
  background: rgba(var(--v-theme-primary), 0.14);
}

.chevron {
  flex: 0 0 18px;
  margin-right: -4px;
  line-height: 1;
  text-align: right;
}

.swatch {
  flex: 0 0 9px;
  height: 9px;
  margin-right: 4px;
  border-radius: 3px;
}

.note {
  flex: 1 1 0;
  font-size: 12px;
  font-weight: 400;
  text-align: right;
}
</style>
