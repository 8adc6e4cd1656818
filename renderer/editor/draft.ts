import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Draft } from '../../solver/service/editing/api';
import { service } from '../host/host';
import { useDocument } from './document';
import { changedKeys, sameJson } from './json';

/** Edits that follow one another this closely are checked together. */
const SETTLE_MILLISECONDS = 150;

const NOTHING: Draft = {
  view: null,
  quality: null,
  outline: new Float64Array(),
  sides: {},
  problems: [],
  warnings: [],
  shapes: {},
  tables: {},
};

/** The draft's view, with the arrays that the one before holds and so were not sent. */
function sharingView({ view, keys }: Draft, before: Draft): Draft['view'] {
  if (!view || !before.view || keys?.ground !== before.keys?.ground) return view;
  const { scene } = before.view;
  const { gauges, gravity } = view.scene;
  const unchanged = sameJson([gauges, gravity], [scene.gauges, scene.gravity]);
  return {
    ...view,
    scene: unchanged ? scene : { ...scene, gauges, gravity },
    initial: keys?.water === before.keys?.water ? before.view.initial : view.initial,
  };
}

/** What the service makes of the document: its mesh and its problems. It follows every edit. */
export const useDraft = defineStore('draft', () => {
  const doc = useDocument();
  const latest = shallowRef(NOTHING);
  const checking = ref(false);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = 0;

  /** Resolves with false if a later check has taken this one's place. */
  async function check(): Promise<boolean> {
    clearTimeout(timer);
    const { path, json } = doc;
    const own = ++turn;
    checking.value = path !== null;
    if (path === null) return false;
    const before = latest.value;
    const failed = ({ message }: Error): Draft => ({
      ...before,
      problems: [{ file: path, problem: message, remedy: '' }],
      warnings: [],
    });
    const draft = await service.checkDraft(path, json, before.keys).catch(failed);
    if (own !== turn) return false;
    // Another tab of the same project took its turn.
    if (!draft) return check();
    draft.view = sharingView(draft, before);
    // A slip in the mesh's settings leaves the last mesh on the map, to mend it by.
    const { problems, warnings, shapes, tables } = draft;
    latest.value = {
      ...(!draft.view && json.mesh ? before : draft),
      problems,
      warnings,
      shapes,
      tables,
    };
    checking.value = false;
    return true;
  }

  watch(
    () => [doc.path, doc.json] as const,
    ([path, json], [before, earlier]) => {
      if (path === before && changedKeys(json, earlier).join() === 'view') return;
      if (path !== before) latest.value = NOTHING;
      turn++;
      checking.value = path !== null;
      clearTimeout(timer);
      timer = setTimeout(check, SETTLE_MILLISECONDS);
    },
    { flush: 'sync' },
  );

  /** In a unit of the project's coordinates. */
  const metres = computed(() => latest.value.view?.unit.metres ?? 1);

  return { latest, checking, metres, check };
});
