import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { RunEntry } from '../../solver/service/study-api';
import { useDocument } from '../editor/document';
import { service } from '../host/host';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { useRun } from '../stores/run';
import { coalesce } from '../util/async';
import { isUnderWay } from './states';

export type Comparison = 'sideBySide' | 'difference';

/** A list that is in sight is refreshed even while idle, since a batch may be started elsewhere. */
const POLL_MILLISECONDS = { busy: 700, watched: 4000 };
/** A long list takes the service a while, and must leave it time for frames. */
const REST_FACTOR = 8;

/** The open project's runs, and which of them the map shows. */
export const useStudyStore = defineStore('study', () => {
  const project = useProject();
  const doc = useDocument();
  const notices = useNotices();
  const run = useRun();
  const runs = shallowRef<RunEntry[]>([]);
  /** Why there is no list, or only part of one. */
  const problem = ref<string | null>(null);
  const watched = ref(false);
  const shown = ref('');
  const compared = ref<string | null>(null);
  const comparison = ref<Comparison>('difference');
  const base = computed(() => runs.value.find(({ kind }) => kind === 'base'));
  let timer: ReturnType<typeof setTimeout> | undefined;

  const refresh = coalesce(async () => {
    clearTimeout(timer);
    const { path, json } = doc;
    if (!path || !project.current) return;
    const began = performance.now();
    const study = await service
      .listRuns(path, json)
      .catch(({ message }: Error) => ({ runs: runs.value, problem: message }));
    if (doc.path !== path) return;
    const before = base.value?.state;
    runs.value = study.runs;
    problem.value = study.problem;
    const hasResults = (key: string | null) =>
      study.runs.some((one) => one.key === key && one.view);
    if (!hasResults(shown.value)) shown.value = '';
    if (!hasResults(compared.value)) compared.value = null;
    if (before && base.value?.state !== before) void run.refresh();
    const busy = study.runs.some(isUnderWay);
    if (!busy && !watched.value) return;
    const rest = REST_FACTOR * (performance.now() - began);
    timer = setTimeout(refresh, Math.max(rest, POLL_MILLISECONDS[busy ? 'busy' : 'watched']));
  });

  watch(
    () => doc.path,
    () => {
      runs.value = [];
      problem.value = compared.value = null;
      shown.value = '';
    },
    { flush: 'sync' },
  );
  watch([() => project.current, () => run.busy, watched], refresh, { immediate: true });
  // A new run of the project is what its user wants to see.
  watch(
    () => run.activity?.phase === 'starting',
    (starting) =>
      starting && !runs.value.some(({ key, ours }) => key && ours) && (shown.value = ''),
  );

  function show(key: string) {
    if (compared.value === key) compared.value = null;
    shown.value = key;
    project.mode = 'results';
  }

  function compare(key: string | null, mode = comparison.value) {
    compared.value = key;
    comparison.value = mode;
    project.mode = 'results';
  }

  /** Saves the project first. */
  async function launch(start: (path: string) => Promise<void>): Promise<boolean> {
    const path = (await project.saveForRun()) && doc.path;
    const started = !!path && (await notices.attempt('The run did not start', () => start(path)));
    await Promise.all([refresh(), run.refresh()]);
    return started;
  }

  const queue = (keys: string[], afresh = false) =>
    launch((path) => service.queueRuns(path, keys, afresh));

  /** The list may be older than the last edit, which the click itself may have made. */
  const queueWhere = (wanted: (entry: RunEntry) => boolean) =>
    launch(async (path) => {
      await refresh();
      const keys = runs.value.filter(wanted).map(({ key }) => key);
      if (doc.path === path) await service.queueRuns(path, keys, false);
    });

  async function resume() {
    if (await launch((path) => service.startRun(path, true))) show('');
  }

  async function cancel(keys: string[]) {
    const { path } = doc;
    if (path) await notices.attempt('The run did not stop', () => service.cancelRuns(path, keys));
    await refresh();
  }

  return {
    runs,
    base,
    problem,
    watched,
    shown,
    compared,
    comparison,
    refresh,
    show,
    compare,
    queue,
    queueWhere,
    resume,
    cancel,
  };
});
