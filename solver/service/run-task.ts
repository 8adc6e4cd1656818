import { runJob, type JobOptions } from '../batch/run-job';
import { loadProject, parseProject } from '../project/load';
import type { Origin } from '../results/folder';
import { readRecord } from '../results/record';
import type { Progress } from './api';

export interface RunRequest extends Pick<JobOptions, 'out' | 'resume'> {
  project: string;
  /** The project as it was when the run was queued, in place of the file. */
  json?: unknown;
  origin?: Origin;
}

export type RunOrder = ({ type: 'start' } & RunRequest) | { type: 'stop' };

export type RunNews =
  | { type: 'started' }
  | { type: 'progress'; progress: Progress }
  /** The last word. Its `error` is why the run could not start or be written. */
  | { type: 'ended'; error: string | null };

/** The work of a run's own process. Returns the function that takes its orders. */
export function createRunTask(tell: (news: RunNews) => void): (order: RunOrder) => void {
  const stopper = new AbortController();

  async function run({ project, json, origin = {}, out, resume }: RunRequest) {
    try {
      const loaded = json ? parseProject(json, project) : await loadProject(project);
      const { summary } = await runJob(loaded, origin, {
        out,
        resume,
        signal: stopper.signal,
        onStart: () => tell({ type: 'started' }),
        onProgress: ({ fraction, secondsLeft = null }) =>
          tell({ type: 'progress', progress: { fraction, secondsLeft } }),
      });
      // A full disk may have kept the reason out of the folder too.
      const stored = (await readRecord(out))?.summary;
      tell({ type: 'ended', error: stored?.error ? null : (summary.error ?? null) });
    } catch (error) {
      tell({ type: 'ended', error: error instanceof Error ? error.message : String(error) });
    }
  }

  return (order) => (order.type === 'stop' ? stopper.abort() : void run(order));
}
