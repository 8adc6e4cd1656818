import { join } from 'node:path';
import { InputError } from '../input-error';
import { parseProject } from '../project/load';
import { clearLockOfJob } from '../results/lock';
import type { RunOptions, RunOutcome } from '../results/run';
import type { Ledger } from './ledger';
import { runJob } from './run-job';

/**
 * One task of a batch, in a process of its own.
 *
 * @throws if its run cannot start, after noting why.
 */
export async function runTask(
  ledger: Ledger,
  index: number,
  listeners: Pick<RunOptions, 'signal' | 'onStart' | 'onWarning' | 'onProgress'>,
): Promise<RunOutcome> {
  const plan = await ledger.readPlan();
  const job = plan?.tasks[index];
  if (!plan || !job) {
    const problem = `The batch has no task ${index}.`;
    throw new InputError({ file: ledger.folder, problem, remedy: 'Start it with freshet batch.' });
  }
  const out = join(ledger.study, job.key);
  const { SLURM_ARRAY_JOB_ID: slurmJob, SLURM_RESTART_COUNT: restarts } = process.env;
  try {
    // Slurm starts a task again if its node fails, or if it had to make way for another.
    if (slurmJob && restarts) await clearLockOfJob(out, slurmJob);
    const outcome = await runJob(parseProject(plan.project, plan.projectPath), job.origin, {
      ...listeners,
      out,
      threads: plan.threads,
      checkpointEvery: plan.checkpointEvery,
      resume: plan.force && !restarts ? false : 'ifCurrent',
    });
    await ledger.writeNote(job.key);
    return outcome;
  } catch (error) {
    await ledger.writeNote(job.key, { error: (error as Error).message });
    throw error;
  }
}
