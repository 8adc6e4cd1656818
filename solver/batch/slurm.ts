/** Slurm's commands. No shell comes between, and no name from a project reaches them. */
import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../input-error';
import type { Ledger, Plan } from './ledger';

const PATIENCE_MILLISECONDS = 120_000;

const jobName = ({ id }: Plan) => `freshet-${id}`;
const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** @throws InputError */
async function slurm(command: string, args: string[], ledger: Ledger): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { timeout: PATIENCE_MILLISECONDS })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    const said = (stderr?.trim() || message).replace(/\s*\n\s*/g, '; ');
    throw new InputError({
      file: ledger.study,
      ...(code === 'ENOENT'
        ? {
            problem: `Slurm's ${command} is not on this machine's PATH.`,
            remedy: 'Give the command on a login node of the cluster.',
          }
        : {
            problem: `Slurm refused: ${said}.`,
            remedy: "Check the options given with --sbatch, and that the cluster's sinfo answers.",
          }),
    });
  }
}

export interface Submission {
  /** Runs the task whose number follows. */
  command: string[];
  /** The most tasks that may run at once. */
  jobs?: number;
  /** For sbatch, as the user gave them. */
  options: string[];
}

/** Gives the number of the job array. */
export async function submit(ledger: Ledger, plan: Plan, submission: Submission): Promise<string> {
  const { command, jobs, options } = submission;
  const script = join(ledger.folder, 'job.sh');
  await writeFile(
    script,
    `#!/bin/sh\nexec ${command.map(quoted).join(' ')} "$SLURM_ARRAY_TASK_ID"\n`,
  );
  const output = await slurm(
    'sbatch',
    [
      `--cpus-per-task=${plan.threads}`,
      `--output=${join(ledger.folder.replaceAll('%', '%%'), 'task-%a.log')}`,
      ...options,
      '--parsable',
      `--job-name=${jobName(plan)}`,
      `--array=0-${plan.tasks.length - 1}${jobs ? `%${jobs}` : ''}`,
      `--chdir=${ledger.folder}`,
      script,
    ],
    ledger,
  );
  const job = /^\d+/m.exec(output)?.[0];
  if (job) return job;
  const remedy = 'Check the options given with --sbatch.';
  throw new InputError({ file: ledger.study, problem: 'sbatch submitted no job.', remedy });
}

/** The numbers of the tasks that wait or run. */
export async function tasksInQueue(ledger: Ledger, plan: Plan): Promise<Set<number>> {
  const args = ['--noheader', '--array', '--all', `--name=${jobName(plan)}`, '--format=%K'];
  const output = await slurm('squeue', args, ledger);
  return new Set(output.match(/\d+/g)?.map(Number));
}

export async function cancel(ledger: Ledger, plan: Plan): Promise<void> {
  await slurm('scancel', [`--name=${jobName(plan)}`, plan.slurmJob!], ledger);
}
