/** What a batch keeps in the study's folder, so that any machine that sees it can tell how it stands. */
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../input-error';
import type { Project } from '../project/schema';
import { readManifest, writeJson } from '../results/folder';
import { KEY_PATTERN, type Job } from './jobs';

export const PLAN_VERSION = 1;

export interface Plan {
  version: number;
  /** Random. It names the Slurm job, since the numbers of jobs come round again. */
  id: string;
  projectPath: string;
  /** As it was when the batch began. */
  project: Project;
  tasks: Job[];
  threads: number;
  /** Runs from the start, even what is complete. */
  force: boolean;
  checkpointEvery?: number;
  /** The number of the job array. */
  slurmJob?: string;
  /** Where it was sent with sbatch's `--clusters`. */
  slurmCluster?: string;
}

/** Of a task whose run has not begun. With neither `error` nor `cancelled`, it is waiting. */
export interface Note {
  /** The `started` of the run that its folder held. A later run makes the note void. */
  before: string | null;
  error?: string;
  cancelled?: boolean;
}

async function readJson<Content>(file: string): Promise<Content | undefined> {
  return readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
}

/** Its keys become paths, and its job an argument of scancel. */
function isSound({ tasks, slurmJob = '0' }: Plan): boolean {
  const keys = Array.isArray(tasks) && tasks.every((task) => KEY_PATTERN.test(task?.key ?? '.'));
  return keys && /^\d+$/.test(slurmJob);
}

export class Ledger {
  readonly folder: string;

  constructor(readonly study: string) {
    this.folder = join(study, '_batch');
  }

  /** @throws InputError if a newer Freshet wrote it. */
  async readPlan(): Promise<Plan | undefined> {
    const file = join(this.folder, 'batch.json');
    const plan = await readJson<Plan>(file);
    if (!plan) return undefined;
    if (plan.version <= PLAN_VERSION) return isSound(plan) ? plan : undefined;
    const problem = `The batch has format ${plan.version}, and this Freshet knows formats up to ${PLAN_VERSION}.`;
    throw new InputError({ file, problem, remedy: 'Use a newer Freshet, or another folder.' });
  }

  writePlan(plan: Plan): Promise<void> {
    return writeJson(join(this.folder, 'batch.json'), plan);
  }

  async create(): Promise<void> {
    await mkdir(join(this.folder, 'notes'), { recursive: true });
  }

  logOf(task: number | string): string {
    return join(this.folder, `task-${task}.log`);
  }

  /** Its presence asks a local batch to stop. */
  get cancelFile(): string {
    return join(this.folder, 'cancel');
  }

  private noteFile(key: string): string {
    return join(this.folder, 'notes', `${key}.json`);
  }

  private async started(key: string): Promise<string | null> {
    return (await readManifest(join(this.study, key)).catch(() => undefined))?.started ?? null;
  }

  async readNote(key: string): Promise<Note | undefined> {
    const note = await readJson<Note>(this.noteFile(key));
    return note && note.before === (await this.started(key)) ? note : undefined;
  }

  /** Without a note, removes the one that is there. */
  async writeNote(key: string, note?: Omit<Note, 'before'>): Promise<void> {
    if (!note) return rm(this.noteFile(key), { force: true });
    await writeJson(this.noteFile(key), { ...note, before: await this.started(key) });
  }

  /** Gives a task its fate, unless it has begun or has one already. */
  async settle(key: string, fate: Omit<Note, 'before'>): Promise<void> {
    const note = await this.readNote(key);
    if (note && !note.error && !note.cancelled) await this.writeNote(key, fate);
  }
}
