import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { objectOf, sameJson, setAt, type JsonObject, type Path, type Value } from './json';

/** The project as it is being edited. Versions share what did not change, so all are kept. */
export const useDocument = defineStore('document', () => {
  const path = ref<string | null>(null);
  const versions = shallowRef<JsonObject[]>([{}]);
  const position = ref(0);
  /** What the file holds. */
  const saved = shallowRef<JsonObject>({});

  const json = computed(() => versions.value[position.value]);
  const dirty = computed(() => !sameJson(json.value, saved.value));
  const canUndo = computed(() => position.value > 0);
  const canRedo = computed(() => position.value < versions.value.length - 1);

  function load(file: string | null, content: JsonObject) {
    position.value = 0;
    versions.value = [content];
    saved.value = content;
    path.value = file;
  }

  /** One step of undo. The copy keeps reactive proxies, which cannot be sent, out of it. */
  function set(at: Path, value: Value) {
    const plain = value === undefined ? value : JSON.parse(JSON.stringify(value));
    const next = objectOf(setAt(json.value, at, plain));
    if (sameJson(next, json.value)) return;
    versions.value = [...versions.value.slice(0, position.value + 1), next];
    position.value++;
  }

  function undo() {
    if (canUndo.value) position.value--;
  }

  function redo() {
    if (canRedo.value) position.value++;
  }

  return { path, json, saved, dirty, canUndo, canRedo, load, set, undo, redo };
});
