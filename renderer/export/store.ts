import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ExportOptions } from '../../solver/results/export/options';
import type { ExportChoices, ExportProgress } from '../../solver/service/export-api';
import { service } from '../host/host';
import { useStudyStore } from '../runs/store';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { useRun } from '../stores/run';
import { pause } from '../util/async';
import { chooseOutput } from './output-file';

const POLL_MILLISECONDS = 150;

/** The export dialog, for the run that is shown. */
export const useExports = defineStore('exports', () => {
  const project = useProject();
  const study = useStudyStore();
  const run = useRun();
  const notices = useNotices();
  /** Null while the dialog is closed. */
  const source = shallowRef<{ project: string; key: string; choices: ExportChoices } | null>(null);
  const progress = ref<(ExportProgress & { path: string }) | null>(null);
  const available = computed(() => !!project.current && (!!run.results || study.shown !== ''));
  const busy = computed(() => progress.value?.state === 'running');
  let started: Promise<string> | undefined;

  async function show() {
    const path = project.current?.path;
    if (!path || !available.value || busy.value) return;
    await notices.attempt('The results cannot be exported', async () => {
      const key = study.shown;
      progress.value = null;
      source.value = { project: path, key, choices: await service.describeExports(path, key) };
    });
  }

  /** Asks where to, and follows the export to its end. */
  async function start(options: ExportOptions, suffix: string[]) {
    if (!source.value || busy.value) return;
    const { project: from, key, choices } = source.value;
    const parts = [project.stem, key, ...suffix].filter(Boolean);
    const [extension] = choices.formats[options.format].extensions;
    const path = await chooseOutput(`${parts.join('-')}.${extension}`);
    if (!path) return;
    progress.value = { state: 'running', fraction: 0, warnings: [], error: null, path };
    try {
      const id = await (started = service.startExport(from, key, options, path));
      while (progress.value.state === 'running') {
        await pause(POLL_MILLISECONDS);
        progress.value = { ...(await service.watchExport(id)), path };
      }
    } catch (error) {
      progress.value = { ...progress.value, state: 'failed', error: (error as Error).message };
    }
  }

  async function cancel() {
    // `start` tells of any failure.
    await started?.then((id) => service.cancelExport(id)).catch(() => undefined);
  }

  function close() {
    if (!busy.value) source.value = null;
  }

  return { source, progress, available, busy, show, start, cancel, close };
});
