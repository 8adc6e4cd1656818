import { randomBytes } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../input-error';
import type { LoadedProject } from '../project/load';
import { refuseLinks } from '../results/confine';
import { clearLockOfJob, lockFolder } from '../results/lock';
import { asFolderError } from '../results/writer';
import type { Job } from './jobs';
import { Ledger, PLAN_VERSION, type Plan } from './ledger';
import { runLocally, type LocalOptions } from './local';
import * as slurm from './slurm';
import { readBatch, statusOf, type JobStatus } from './status';

export type Settings = Pick<Plan, 'threads' | 'force' | 'checkpointEvery'>;

/** A shared Slurm should not be asked often. */
const WAIT_MILLISECONDS = { first: 500, most: 15_000 };

/** The scenarios of a project in a study's folder, which runs one batch of them at a time. */
export class Batch {
  private readonly ledger: Ledger;

  constructor(
    private readonly loaded: LoadedProject,
    readonly study: string,
  ) {
    this.ledger = new Ledger(resolve(study));
    refuseLinks(loaded.path, this.ledger.folder);
  }

  async status(jobs: Job[]): Promise<JobStatus[]> {
    const batch = await readBatch(this.ledger);
    const all: JobStatus[] = [];
    for (const job of jobs) {
      all.push(await statusOf(this.loaded, job, join(this.study, job.key), batch));
    }
    return all;
  }

  /** @throws InputError if a batch is under way. */
  async refuseIfBusy(): Promise<void> {
    const { plan, open } = await readBatch(this.ledger);
    if (open.size > 0) throw this.busy(plan);
  }

  runHere(tasks: Job[], settings: Settings, options: LocalOptions): Promise<void> {
    return this.begin(tasks, settings, (plan) => runLocally(this.ledger, plan, options));
  }

  /** Gives the number of the job array. */
  submit(tasks: Job[], settings: Settings, submission: slurm.Submission): Promise<string> {
    return this.begin(tasks, settings, async (plan) => {
      const submitted = await slurm.submit(this.ledger, plan, submission);
      await this.ledger.writePlan({ ...plan, ...submitted });
      return submitted.slurmJob;
    });
  }

  /** Stops the tasks that run, which keep a checkpoint, and tells whether there was a batch. */
  async cancel(): Promise<boolean> {
    const { ledger } = this;
    const { plan, open } = await readBatch(ledger);
    if (!plan || open.size === 0) return false;
    if (plan.slurmJob) await slurm.cancel(ledger, plan);
    else await writeFile(ledger.cancelFile, '');
    await this.wait();
    for (const key of open) await ledger.settle(key, { cancelled: true });
    return true;
  }

  async wait(): Promise<void> {
    let pause = WAIT_MILLISECONDS.first;
    while ((await readBatch(this.ledger)).open.size > 0) {
      await setTimeout(pause);
      pause = Math.min(1.1 * pause, WAIT_MILLISECONDS.most);
    }
  }

  private busy(plan?: Plan): InputError {
    return new InputError({
      file: this.study,
      problem: `A batch is under way in this folder${plan?.slurmJob ? ` (Slurm job ${plan.slurmJob})` : ''}.`,
      remedy: 'Wait for it, or end it with --cancel.',
    });
  }

  /** Holds the ledger while `launch` runs. If that throws, the tasks stand as they did before. */
  private async begin<Result>(
    tasks: Job[],
    settings: Settings,
    launch: (plan: Plan) => Promise<Result>,
  ): Promise<Result> {
    const { ledger, loaded } = this;
    let unlock: (() => Promise<void>) | undefined;
    try {
      await ledger.create();
      unlock = await lockFolder(ledger.folder);
      await this.closeLastBatch();
      const plan: Plan = {
        version: PLAN_VERSION,
        id: randomBytes(6).toString('hex'),
        projectPath: resolve(loaded.path),
        project: loaded.project,
        tasks,
        ...settings,
      };
      await ledger.writePlan(plan);
      const notes = [];
      for (const { key } of tasks) {
        notes.push({ key, note: await ledger.readNote(key) });
        await ledger.writeNote(key, {});
      }
      try {
        return await launch(plan);
      } catch (error) {
        for (const { key, note } of notes) await ledger.writeNote(key, note);
        throw error;
      }
    } catch (error) {
      throw asFolderError(error, this.study);
    } finally {
      await unlock?.();
    }
  }

  private async closeLastBatch(): Promise<void> {
    const { ledger } = this;
    const last = await ledger.readPlan();
    await rm(ledger.cancelFile, { force: true });
    if (!last?.slurmJob) return;
    if ((await slurm.tasksInQueue(ledger, last)).size > 0) throw this.busy(last);
    for (const { key } of last.tasks) await clearLockOfJob(join(this.study, key), last.slurmJob);
  }
}
