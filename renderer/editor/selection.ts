import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useDocument } from './document';
import { getAt, type Path } from './json';
import { nodeAt, SECTIONS, type TreeNode } from './spec/tree';

/** The part of the project whose properties are shown. */
export const useSelection = defineStore('selection', () => {
  const doc = useDocument();
  const chosen = shallowRef<TreeNode>({ section: SECTIONS[0] });
  const pane = ref<'properties' | 'display'>('properties');

  /** An entry that has been removed or undone gives way to its section. */
  const node = computed<TreeNode>(() => {
    const { section, entry } = chosen.value;
    return entry && getAt(doc.json, entry.path) === undefined ? { section } : chosen.value;
  });

  function select(wanted: TreeNode) {
    chosen.value = wanted;
    pane.value = 'properties';
  }

  function selectPath(path: Path) {
    const found = nodeAt(path);
    if (found) select(found);
  }

  watch(
    () => doc.path,
    () => (chosen.value = { section: SECTIONS[0] }),
    { flush: 'sync' },
  );

  return { node, pane, select, selectPath };
});
