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

/** A profile may set these for the user's own listings. They would hide tasks, or show ended ones. */
const FILTER = /^(SQUEUE|SCANCEL)_/;

const onCluster = ({ slurmCluster }: Plan) => (slurmCluster ? [`--clusters=${slurmCluster}`] : []);

/** @throws InputError */
async function slurm(command: string, args: string[], ledger: Ledger): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !FILTER.test(name)),
  );
  try {
    return (await promisify(execFile)(command, args, { env, timeout: PATIENCE_MILLISECONDS }))
      .stdout;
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

/** Gives the number of the job array, and its cluster if that is not the default. */
export async function submit(
  ledger: Ledger,
  plan: Plan,
  submission: Submission,
): Promise<{ slurmJob: string; slurmCluster?: string }> {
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
  const [, slurmJob, slurmCluster] = /^(\d+)(?:;([\w.-]+))?\s*$/m.exec(output) ?? [];
  if (slurmJob) return { slurmJob, slurmCluster };
  const remedy = 'Check the options given with --sbatch.';
  throw new InputError({ file: ledger.study, problem: 'sbatch submitted no job.', remedy });
}

/** The numbers of the tasks that wait or run. */
export async function tasksInQueue(ledger: Ledger, plan: Plan): Promise<Set<number>> {
  const args = ['--noheader', '--array', '--all', `--name=${jobName(plan)}`, '--format=%K'];
  const output = await slurm('squeue', [...onCluster(plan), ...args], ledger);
  // Asked about a cluster, it heads the list with that cluster's name.
  return new Set(output.match(/^ *\d+ *$/gm)?.map(Number));
}

export async function cancel(ledger: Ledger, plan: Plan): Promise<void> {
  await slurm('scancel', [...onCluster(plan), `--name=${jobName(plan)}`, plan.slurmJob!], ledger);
}
