import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useStudyStore } from '../runs/store';
import { coalesce } from '../util/async';
import { useNotices } from './notices';
import { useProject } from './project';
import { readResults, type Results } from './results';
import { useRun } from './run';

/** The run on the map, and the one that it is compared with. There are none while the model is shown. */
export const useShownRuns = defineStore('shown-runs', () => {
  const project = useProject();
  const run = useRun();
  const study = useStudyStore();
  const notices = useNotices();

  const entryOf = (key: string | null) => study.runs.find((entry) => entry.key === key);

  function follow(key: () => string | null) {
    const held = shallowRef<Results | null>(null);
    const view = computed(() => (key() ? entryOf(key())?.view : null) ?? null);
    const load = coalesce(() =>
      notices.attempt('The results could not be read', async () => {
        const [path, wanted] = [project.current?.path, key()];
        held.value =
          path && wanted && view.value
            ? await readResults(path, wanted, view.value, held.value)
            : null;
      }),
    );
    watch(() => [view.value?.id, view.value?.frames, view.value?.status].join(), load, {
      immediate: true,
    });
    return computed(() => {
      if (project.mode === 'model') return null;
      if (key() === '') return run.results;
      return held.value?.key === key() && held.value.run.id === view.value?.id ? held.value : null;
    });
  }

  const first = follow(() => study.shown);
  const compared = follow(() => study.compared);
  const second = computed(() => {
    const alike = compared.value?.scene.kind === first.value?.scene.kind;
    return alike && compared.value?.run.frames ? compared.value : null;
  });
  const all = computed(() => [first.value, second.value].filter((results) => !!results));
  const comparison = computed(() => (second.value ? study.comparison : null));
  const names = computed<[string, string]>(() => {
    const [one, other] = [study.shown, study.compared].map((key) => entryOf(key)?.name ?? '');
    return [one, other];
  });

  return { first, second, all, comparison, names };
});
