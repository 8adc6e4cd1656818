import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Activity } from '../../solver/service/api';
import { useDocument } from '../editor/document';
import { service } from '../host/host';
import { coalesce } from '../util/async';
import { useNotices } from './notices';
import { useProject } from './project';
import { readResults, type Results } from './results';

const POLL_MILLISECONDS = 300;
/** Results that took longer than this to compute are not replaced without a question. */
const COSTLY_SECONDS = 30;
const REPLACE = {
  title: 'Replace the results?',
  text: 'A new run takes the place of the one that is shown.',
  accept: 'Run again',
};

/** The open project's run: its process while there is one, and what its folder holds. */
export const useRun = defineStore('run', () => {
  const project = useProject();
  const notices = useNotices();
  const doc = useDocument();
  const activity = shallowRef<Activity | null>(null);
  const results = shallowRef<Results | null>(null);
  /** The project is being checked and saved, before its process starts. */
  const preparing = ref(false);
  const busy = computed(
    () => preparing.value || activity.value !== null || results.value?.run.status === 'running',
  );
  let timer: ReturnType<typeof setTimeout> | undefined;
  let unread = false;

  async function read() {
    const view = project.current;
    if (!view) return;
    const report = await service.reportRun(view.path);
    // The service tells it only once.
    if (report.problem) notices.problem = report.problem;
    const found = report.run && (await readResults(view.path, '', report.run, results.value));
    if (project.current !== view) return;
    // A project opens on its results, unless it is being edited already.
    if (found && !results.value && !doc.canUndo) project.mode = 'results';
    results.value = found;
    activity.value = report.activity;
  }

  /** A run is followed through reads that fail, and only the first of a row of them is told. */
  const refresh = coalesce(async () => {
    clearTimeout(timer);
    const failure = await read().catch((error: Error) => error);
    if (failure && !unread)
      notices.problem = { title: 'The results could not be read', text: failure.message };
    unread = !!failure;
    if (busy.value) timer = setTimeout(refresh, POLL_MILLISECONDS);
  });

  watch(
    () => project.current,
    (view, before) => {
      if (view?.path !== before?.path) {
        activity.value = results.value = null;
        unread = false;
      }
      void refresh();
    },
    { flush: 'sync' },
  );

  /** Saves the project, and runs it. */
  async function start() {
    preparing.value = true;
    const path = (await project.saveForRun()) && project.current?.path;
    if (path && (await notices.attempt('The run did not start', () => service.startRun(path))))
      project.mode = 'results';
    await refresh();
    preparing.value = false;
  }

  async function request() {
    if (busy.value || project.opening) return;
    // A changed example runs as a copy, which replaces nothing.
    const replaced = project.isExample && doc.dirty ? null : results.value;
    const costly = (replaced?.run.solverSeconds ?? 0) > COSTLY_SECONDS;
    if (!costly || (await notices.ask(REPLACE)) === 'accept') await start();
  }

  async function stop() {
    const path = project.current?.path;
    if (path) await notices.attempt('The run did not stop', () => service.stopRun(path));
    await refresh();
  }

  return { activity, results, preparing, busy, refresh, request, stop };
});
