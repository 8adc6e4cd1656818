import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../input-error';

export const LOCK_FILE = 'run.lock';

/** A lock is empty between being made and being written, but not for this long. */
const WRITING_MS = 5000;
/** Two runs that both clear a dead run's lock find out within this time which of them has it. */
const SETTLING_MS = 200;
const CLOCK_SLACK_MS = 10_000;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Who is writing to the folder, if anyone is. A process on another machine is taken to be. */
export async function lockHolder(folder: string): Promise<string | undefined> {
  const file = join(folder, LOCK_FILE);
  try {
    const { pid, host } = JSON.parse(await readFile(file, 'utf8'));
    // After a restart of the machine, another process may have the number.
    const thisBoot = (await stat(file)).mtimeMs > Date.now() - 1000 * uptime() - CLOCK_SLACK_MS;
    return host !== hostname() || (thisBoot && isAlive(pid))
      ? `process ${pid} on ${host}`
      : undefined;
  } catch {
    const made = await stat(file).catch(() => undefined);
    return made && Date.now() - made.mtimeMs < WRITING_MS ? 'it is just starting' : undefined;
  }
}

/** Clears the lock that a task of this Slurm job left, which the caller knows to have ended. */
export async function clearLockOfJob(folder: string, job: string): Promise<void> {
  if ((await lockJob(folder)) === job) await rm(join(folder, LOCK_FILE), { force: true });
}

/** The Slurm job array whose task took the folder, if one did. */
export function lockJob(folder: string): Promise<string | undefined> {
  return readFile(join(folder, LOCK_FILE), 'utf8')
    .then((text) => JSON.parse(text).job)
    .catch(() => undefined);
}

/**
 * Takes the folder for one run, clearing the lock of a run that died. Gives the way to release it.
 *
 * @throws InputError if another run has it.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const file = join(folder, LOCK_FILE);
  const mine = JSON.stringify({
    pid: process.pid,
    host: hostname(),
    job: process.env.SLURM_ARRAY_JOB_ID,
    token: Math.random(),
  });
  const release = () => rm(file, { force: true });
  const create = () =>
    writeFile(file, mine, { flag: 'wx' }).then(
      () => true,
      (error) => (error.code === 'EEXIST' ? false : Promise.reject(error)),
    );

  if (await create()) return release;
  if (!(await lockHolder(folder))) {
    await release();
    if (await create()) {
      await setTimeout(SETTLING_MS);
      if ((await readFile(file, 'utf8').catch(() => '')) === mine) return release;
    }
  }
  throw new InputError({
    file: folder,
    problem: `Another run is writing to this folder (${(await lockHolder(folder)) ?? 'it is just starting'}).`,
    remedy: `Wait for it, or choose another folder. If that run is gone, delete ${LOCK_FILE} there.`,
  });
}
