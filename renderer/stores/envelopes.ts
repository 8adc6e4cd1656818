import { defineStore } from 'pinia';
import { computed, onScopeDispose, ref, shallowRef, watch, watchEffect } from 'vue';
import type { Envelopes } from '../../solver/model/envelopes';
import { service } from '../host/host';
import { coalesce } from '../util/async';
import { useNotices } from './notices';
import { useShownRuns } from './shown-runs';

const useHeldEnvelopes = defineStore('envelopes', () => {
  const runs = useShownRuns();
  const notices = useNotices();
  const users = ref(0);
  /** By the run's id. */
  const held = shallowRef(new Map<string, { edition: string; envelopes: Envelopes }>());
  const wanted = computed(() => (users.value > 0 ? runs.all : []));

  const load = coalesce(() =>
    notices.attempt('The envelopes could not be read', async () => {
      const read: typeof held.value = new Map();
      for (const { project, key, run } of wanted.value) {
        const [known, edition] = [held.value.get(run.id), `${run.frames} ${run.status}`];
        read.set(
          run.id,
          known?.edition === edition
            ? known
            : { edition, envelopes: await service.readEnvelopes(project, key) },
        );
      }
      held.value = read;
    }),
  );
  watch(() => wanted.value.map(({ run }) => [run.id, run.frames, run.status]).join(), load);

  return { users, held };
});

/** The envelopes of each run that is shown, once they are read. They are held only while `needed`. */
export function useEnvelopes(needed: () => boolean) {
  const store = useHeldEnvelopes();
  const runs = useShownRuns();
  let counted = false;
  function count(now: boolean) {
    if (now !== counted) store.users += now ? 1 : -1;
    counted = now;
  }
  watchEffect(() => count(needed()));
  onScopeDispose(() => count(false));
  return computed(() => runs.all.map(({ run }) => store.held.get(run.id)?.envelopes));
}
