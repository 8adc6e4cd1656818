import { spawn } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import type { Job } from './jobs';
import type { Ledger, Plan } from './ledger';

const CANCEL_POLL_MILLISECONDS = 250;

export interface LocalOptions {
  /** Runs the task whose number follows. It stops when its channel to this process closes. */
  command: string[];
  /** The most tasks that may run at once. */
  jobs: number;
  signal?: AbortSignal;
  onProgress?(job: Job, fraction: number): void;
  onEnd?(job: Job): Promise<void>;
}

/** Runs each task in a process of its own, so that one that crashes takes no other with it. */
export async function runLocally(ledger: Ledger, plan: Plan, options: LocalOptions): Promise<void> {
  const [program, ...args] = options.command;
  const cancelled = () => options.signal?.aborted || existsSync(ledger.cancelFile);

  /** Gives the cause of the process's end. */
  function run(job: Job, index: number): Promise<string> {
    const log = openSync(ledger.logOf(index), 'w');
    const child = spawn(program, [...args, `${index}`], { stdio: ['ignore', log, log, 'ipc'] });
    closeSync(log);
    child.on('message', (fraction) => options.onProgress?.(job, fraction as number));
    const watch = setInterval(() => {
      if (cancelled() && child.connected) child.disconnect();
    }, CANCEL_POLL_MILLISECONDS);
    return new Promise<string>((resolve) => {
      child.on('error', ({ message }) => resolve(message));
      child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).finally(() => clearInterval(watch));
  }

  const waiting = plan.tasks.entries();
  async function work() {
    for (const [index, job] of waiting) {
      const cause = cancelled() ? '' : await run(job, index);
      const error = `Its process ended (${cause}) before the run began. See ${ledger.logOf(index)}.`;
      await ledger.settle(job.key, cancelled() ? { cancelled: true } : { error });
      await options.onEnd?.(job);
    }
  }
  await Promise.all(Array.from({ length: options.jobs }, work));
}
