/** Whether a run is whole, and still that of its project. Every export says so if it is not. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { describeProblem, InputError } from '../../input-error';
import type { Project } from '../../project/schema';
import { rounded } from '../../rounded';
import type { Run } from '../reader';
import { changesNow, projectPathOf } from '../staleness';
import type { RunStatus, Summary } from '../summary';

/** The way from a run to its project and inputs. */
export interface ProjectAccess {
  /** The project file, by which the inputs are found. By default, where it was at the run. */
  project?: string;
  /** Throws an InputError if the files that a project names may not be read. */
  checkInputs?(project: Project): void;
}

export interface Standing {
  summary: Summary;
  /** `unfinished`: its process ended without a word. */
  status: RunStatus | 'unfinished';
  projectPath: string;
  /** Why the run's inputs may not be read. */
  barred?: string;
  /** What has changed since the run. Null if that cannot be told. */
  changes: string[] | null;
  /** A few words, for a file's metadata. */
  brief: string;
  /** What the reader of an export must know, in sentences. */
  cautions: string[];
}

const ENDINGS = {
  running: 'The run is still going',
  unfinished: 'The run is unfinished',
  stopped: 'The run was stopped',
  failed: 'The run failed',
};

export const inSeconds = (time: number) => `${rounded(time, 9)} s`;

/** A run folder that was moved may have been put beside its project. */
function findProject(run: Run): string {
  const beside = join(dirname(resolve(run.folder)), run.manifest.projectFile);
  return [projectPathOf(run), beside].find(existsSync) ?? projectPathOf(run);
}

/** What has changed since the run, or why that cannot be told. */
async function compare(run: Run, projectPath: string): Promise<string[] | string> {
  try {
    return await changesNow({ ...run, manifest: { ...run.manifest, projectPath } });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${basename(projectPath)}: ${error.problem}`;
  }
}

function refusal(step: () => void): string | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return describeProblem(error);
  }
}

export async function standingOf(run: Run, access: ProjectAccess): Promise<Standing> {
  // In this order, a run that ends meanwhile is not taken for one that was killed.
  const live = await run.isLive();
  const summary = await run.summary();
  await run.refresh();
  const status = summary.status === 'running' && !live ? 'unfinished' : summary.status;
  const projectPath = resolve(access.project ?? findProject(run));
  const barred = refusal(() => access.checkInputs?.(run.project));
  const found = barred ?? (await compare(run, projectPath));
  const changes = typeof found === 'string' ? null : found;

  const reach = `${inSeconds(summary.time)} of ${inSeconds(run.manifest.time.end)}`;
  const brief = [status === 'completed' ? status : `${status} at ${reach}`];
  const cautions: string[] = [];
  if (status !== 'completed') {
    cautions.push(
      `${ENDINGS[status]}. Its results cover ${reach}, and the peak may be yet to come.`,
    );
  }
  if (status === 'completed' && run.times.length < summary.frames) {
    brief.push('frames missing');
    cautions.push(
      `The folder holds only ${run.times.length} of the run's ${summary.frames} frames. Copy it again.`,
    );
  }
  if (!changes) {
    brief.push('inputs not checked');
    cautions.push(`It cannot be told whether the results are stale. ${found}`);
  } else if (changes.length > 0) {
    brief.push('stale');
    cautions.push(`The results are stale. Changed since the run: ${changes.join(', ')}.`);
  }
  return { summary, status, projectPath, barred, changes, brief: brief.join(', '), cautions };
}
