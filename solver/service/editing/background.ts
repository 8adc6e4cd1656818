/** Does jobs in threads, so that a large mesh holds up neither saving nor the frames of a run. */
import { setTimeout as pause } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Reply } from '../api';
import { installPath } from '../install';
import { GROUNDWORK, type JobName, type RunJob } from './jobs';

/** An outdated job has this long to end by itself, which is cheaper than a new thread. */
const GRACE_MILLISECONDS = 2000;
/** A thread keeps its last mesh for the next edit, and the memory of its largest. */
const IDLE_MILLISECONDS = 600_000;

/** One thread, which works only on the latest job that it was given. */
class Lane {
  private worker: Worker | null = null;
  private finish: ((reply: Reply) => void) | null = null;
  private working: Promise<unknown> = Promise.resolve();
  private latest = 0;
  private groundwork?: string;
  private idle?: NodeJS.Timeout;

  /** A job waits for an outdated one with the same `groundwork`, which the thread keeps for it. */
  async run(job: unknown[], groundwork?: string): Promise<unknown> {
    const turn = ++this.latest;
    const useful = groundwork !== undefined && groundwork === this.groundwork;
    if (this.finish)
      await Promise.race([this.working, ...(useful ? [] : [pause(GRACE_MILLISECONDS)])]);
    if (turn !== this.latest) return null;
    if (this.finish) this.stop({ value: null });
    clearTimeout(this.idle);
    const working = new Promise<Reply>((resolve) => (this.finish = resolve));
    this.working = working;
    this.groundwork = groundwork;
    (this.worker ??= this.start()).postMessage(job);
    const reply = await working;
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  }

  private start(): Worker {
    // The GeoTIFF library does not load in a thread that has no `workerData`.
    const worker = new Worker(installPath('dist', 'electron', 'job-thread.cjs'), {
      execArgv: [],
      workerData: {},
    });
    worker.on('message', (reply: Reply) => {
      if (worker !== this.worker) return;
      this.settle(reply);
      this.idle = setTimeout(() => this.stop({ value: null }), IDLE_MILLISECONDS).unref();
    });
    worker.on('error', ({ message }: Error) => {
      const error = `The work ended early (${message}). If memory ran out, use fewer cells.`;
      if (worker === this.worker) this.stop({ error });
    });
    worker.unref();
    return worker;
  }

  private settle(reply: Reply): void {
    this.finish?.(reply);
    this.finish = null;
  }

  private stop(reply: Reply): void {
    void this.worker?.terminate();
    this.worker = null;
    this.settle(reply);
  }
}

const lanes = new Map<string, Lane>();

export const runInBackground = ((name: JobName, ...args: unknown[]) => {
  const key = `${name} ${args[0]}`;
  if (!lanes.has(key)) lanes.set(key, new Lane());
  const groundwork = GROUNDWORK[name] as ((...values: unknown[]) => string) | undefined;
  return lanes.get(key)!.run([name, ...args], groundwork?.(...args));
}) as RunJob;
