import { defineStore } from 'pinia';
import { computed } from 'vue';
import { view as viewSchema, type ViewSettings } from '../../solver/project/schema-view';
import { useDocument } from '../editor/document';
import type { JsonObject } from '../../solver/service/editing/api';

/** What the project keeps of the view: its background, and its observations. */
export const useViewSettings = defineStore('view-settings', () => {
  const doc = useDocument();
  const stored = computed(() => doc.json.view);
  const view = computed<ViewSettings>(() => viewSchema.safeParse(stored.value).data ?? {});
  const crs = computed(() => (typeof doc.json.crs === 'string' ? doc.json.crs : null));
  const path = computed(() => doc.path);

  function set<Key extends keyof ViewSettings>(key: Key, value: ViewSettings[Key]) {
    const changed = { ...(stored.value as object), [key]: value };
    const empty = Object.values(changed).every((part) => part === undefined);
    doc.set(['view'], empty ? undefined : (changed as JsonObject));
  }

  return { view, crs, path, set };
});
