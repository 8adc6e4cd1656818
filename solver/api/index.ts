/** The package's entry for scripts. Bad input throws an `InputError`. */
import { BASE_JOB, jobFolder, scenarioJob } from '../batch/jobs';
import { runJob } from '../batch/run-job';
import * as check from '../project/check';
import * as load from '../project/load';
import * as exporter from '../results/export/export';
import type { ExportOptions } from '../results/export/options';
import { defaultRunFolder } from '../results/folder';
import { openRun } from './open-run';
import type { CheckReport, ProjectFile, Run, RunOptions } from './types';

export { InputError, type InputProblem } from '../input-error';
export type { EnvelopeVariable } from '../model/envelopes';
export type { Project } from '../project/schema';
export type { Summary } from '../results/summary';
export type * from './types';
export { openRun, type ExportOptions };

/** Reads a project file, and checks its keys. The files that it names are not read. */
export async function loadProject(path: string): Promise<ProjectFile> {
  return { path, project: (await load.loadProject(path)).project };
}

/** What `freshet check` finds. Bad input is reported, and not thrown. */
export async function checkProject(source: string | ProjectFile): Promise<CheckReport> {
  const { problems, warnings } = await (typeof source === 'string'
    ? check.checkProject(source)
    : check.checkWithScenarios(source.project, source.path));
  return { problems, warnings };
}

/** A run that fails or is stopped resolves too: see `summary.status`. */
export async function runProject(
  source: string | ProjectFile,
  { out, scenario, threads, resume, signal, onProgress, onWarning }: RunOptions = {},
): Promise<Run> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads > 0)) {
    throw new RangeError('threads must be a whole number, 1 or more.');
  }
  const loaded =
    typeof source === 'string'
      ? await load.loadProject(source)
      : load.parseProject(source.project, source.path);
  const { key, origin } = scenario === undefined ? BASE_JOB : scenarioJob(scenario);
  const { folder, summary } = await runJob(loaded, origin, {
    out: out ?? jobFolder(defaultRunFolder(loaded.path), key),
    threads,
    resume,
    signal,
    onWarning,
    onProgress: ({ fraction }) => onProgress?.(fraction),
  });
  // A full disk may have kept the last summary out of the folder.
  return { ...(await openRun(folder)), summary };
}

/** What `freshet export` writes. If it throws, what was at `out` is as it was. */
export async function exportRun(
  folder: string,
  out: string,
  options: ExportOptions,
): Promise<{ warnings: string[] }> {
  return { warnings: await exporter.exportRun(folder, out, options) };
}
