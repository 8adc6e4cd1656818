/** How a study's runs stand, from their folders alone and, during a job array, from Slurm. */
import { InputError } from '../input-error';
import type { LoadedProject } from '../project/load';
import { lockHolder, lockJob } from '../results/lock';
import { readRecord, type RunRecord } from '../results/record';
import { changesSince } from '../results/sources';
import { variantOf } from '../results/staleness';
import type { JobState } from './findings';
import type { Job } from './jobs';
import type { Ledger, Plan } from './ledger';
import { tasksInQueue } from './slurm';

export interface JobStatus extends Job {
  folder: string;
  state: JobState;
  /** What has changed since the results in its folder. */
  changes: string[];
  /** Why it failed, or cannot run. */
  problem: string | null;
  record?: RunRecord;
}

export interface BatchState {
  ledger: Ledger;
  plan?: Plan;
  /** The keys of the tasks that have yet to end, or might have. */
  open: Set<string>;
}

/** @throws InputError if Slurm has the batch and cannot be asked. */
export async function readBatch(ledger: Ledger): Promise<BatchState> {
  const held = await lockHolder(ledger.folder);
  const plan = await ledger.readPlan();
  const queue = !held && plan?.slurmJob ? await tasksInQueue(ledger, plan) : undefined;
  const open = plan?.tasks.filter((_, index) => held || queue?.has(index));
  return { ledger, plan, open: new Set(open?.map(({ key }) => key)) };
}

/** The lock of a task that died on another machine is known for dead only by asking Slurm. */
async function isLive(folder: string, key: string, { plan, open }: BatchState): Promise<boolean> {
  if (!(await lockHolder(folder))) return false;
  return open.has(key) || !plan?.slurmJob || (await lockJob(folder)) !== plan.slurmJob;
}

export async function statusOf(
  loaded: LoadedProject,
  job: Job,
  folder: string,
  batch: BatchState,
): Promise<JobStatus> {
  const { ledger, plan, open } = batch;
  // In this order, a run that begins or ends meanwhile is not taken for one that was lost.
  const note = await ledger.readNote(job.key);
  const live = await isLive(folder, job.key, batch);
  const status: JobStatus = { ...job, folder, state: 'notRun', changes: [], problem: null };
  try {
    status.record = await readRecord(folder);
    const variant = variantOf(loaded, job.origin);
    if (status.record) status.changes = await changesSince(status.record, variant);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    status.problem = error.message;
    if (status.record) status.changes = ['the scenario'];
  }

  const as = (state: JobState, problem?: string): JobStatus => ({
    ...status,
    state,
    problem: problem ?? status.problem,
  });
  if (live) return as('running');
  if (note?.error) return as('failed', note.error);
  if (note && open.has(job.key) && !note.cancelled) return as('queued');
  const summary = status.record?.summary;
  if (note?.cancelled && !summary) return as('cancelled');
  if (note && !note.cancelled) {
    const task = plan?.tasks.findIndex(({ key }) => key === job.key) ?? -1;
    const hint = task < 0 ? '' : ` If there is a ${ledger.logOf(task)}, it may say why.`;
    return as('failed', `Its batch ended before it began.${hint}`);
  }
  if (!summary) return status;
  if (summary.status !== 'running') return as(summary.status, summary.error);
  return as((await isLive(folder, job.key, batch)) ? 'running' : 'unfinished');
}

export const isDone = ({ state, changes }: JobStatus) =>
  state === 'completed' && changes.length === 0;

/** It was tried, and did not complete. */
export const hasFailed = ({ state }: JobStatus) =>
  ['failed', 'unfinished', 'stopped', 'cancelled'].includes(state);

/** The state in one word, in which `completed` also means current. */
export const stateWord = ({ state, changes }: JobStatus) =>
  state === 'completed' && changes.length > 0 ? 'stale' : state;
