/** The exports of `freshet export`, for the workspace. They run in the service, and yield often. */
import { randomUUID } from 'node:crypto';
import { InputError } from '../input-error';
import { exportRun } from '../results/export/export';
import { FORMATS, type ExportOptions } from '../results/export/options';
import { isEnvelope, VARIABLE_NAMES, VARIABLES } from '../results/export/variables';
import { openRun } from '../results/reader';
import type { Access } from './access';
import type { ExportProgress, ExportService } from './export-api';
import { checkOutput } from './outputs';

interface Task {
  stopper: AbortController;
  progress: ExportProgress;
  ended: Promise<void>;
}

/** Those of every page, so that the host can end them. */
const tasks = new Map<string, Task>();

async function cancelExport(id: string): Promise<void> {
  tasks.get(id)?.stopper.abort();
  await tasks.get(id)?.ended;
}

export async function cancelAllExports(): Promise<void> {
  await Promise.all([...tasks.keys()].map(cancelExport));
}

/** The dialog has no flags, and shows which run it is for. */
function reasonOf(error: Error): string {
  const ofOption = error instanceof InputError && error.place?.startsWith('--');
  return ofOption ? `${error.problem} ${error.remedy}` : error.message;
}

export function createExports(
  access: Access,
  folderOf: (project: string, run: string) => string,
): ExportService {
  function start(project: string, folder: string, options: ExportOptions, path: string): Task {
    const stopper = new AbortController();
    const progress: ExportProgress = { state: 'running', fraction: 0, warnings: [], error: null };
    const ended = exportRun(folder, path, options, {
      project,
      checkInputs: (content) => access.checkInputs(project, content),
      signal: stopper.signal,
      onProgress: (fraction) => (progress.fraction = fraction),
      onWarning: (warning) => progress.warnings.push(warning),
    }).then(
      () => void (progress.state = 'done'),
      (error: Error) => {
        progress.state = stopper.signal.aborted ? 'cancelled' : 'failed';
        if (progress.state === 'failed') progress.error = reasonOf(error);
      },
    );
    return { stopper, progress, ended };
  }

  return {
    async describeExports(project, key) {
      const { manifest, mesh, times, project: asRun } = await openRun(folderOf(project, key));
      const names = (owners: { name: string }[]) => owners.map(({ name }) => name);
      return {
        formats: FORMATS,
        variables: VARIABLE_NAMES.map((name) => ({
          name,
          label: VARIABLES[name].label,
          envelope: isEnvelope(name),
        })),
        hasMap: mesh.kind === 'triangles',
        hasCrs: manifest.crs !== undefined,
        hasDate: manifest.startDate !== undefined,
        hasTerrain: Boolean(asRun.terrain?.length),
        gauges: names(manifest.gauges),
        flows: names(manifest.flows),
        lastTime: times.at(-1) ?? 0,
      };
    },
    async startExport(project, key, options, path) {
      const folder = folderOf(project, key);
      checkOutput(access, path, FORMATS[options.format].extensions);
      const id = randomUUID();
      tasks.set(id, start(project, folder, options, path));
      return id;
    },
    async watchExport(id) {
      const progress = tasks.get(id)?.progress;
      if (!progress) throw new Error('The export is no longer under way. Export it again.');
      if (progress.state !== 'running') tasks.delete(id);
      return progress;
    },
    cancelExport,
  };
}
