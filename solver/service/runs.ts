import type { Activity, RunReport } from './api';
import type { RunNews, RunOrder, RunRequest } from './run-task';

export interface RunListener {
  onNews(news: RunNews): void;
  onExit(cause: string): void;
}

export interface RunProcess {
  send(order: RunOrder): void;
  kill(): void;
}

/** Starts a process that hosts `createRunTask`. Each host has its own way. */
export type LaunchRun = (listener: RunListener) => RunProcess;

/** A run that has not stopped by then is killed. Its frames are whole either way. */
const STOP_MILLISECONDS = 60_000;

interface LiveRun {
  process: RunProcess;
  activity: Activity;
  ended: Promise<void>;
}

/** The processes of the runs in progress and the queue of those to come, by their folders. */
export class Runs {
  private readonly live = new Map<string, LiveRun>();
  private readonly queue = new Map<string, RunRequest>();
  private readonly problems = new Map<
    string,
    NonNullable<RunReport['problem']> & { told?: true }
  >();

  constructor(private readonly launch: LaunchRun) {}

  /** It starts when no other is running, since each takes all the cores. */
  enqueue(request: RunRequest): void {
    if (!this.live.has(request.out)) this.queue.set(request.out, request);
    this.startNext();
  }

  private startNext(): void {
    const [next] = this.queue.values();
    if (next && this.live.size === 0) this.start(next);
  }

  start(request: RunRequest): void {
    const { out } = request;
    if (this.live.has(out)) throw new Error('This project is running already. Stop it first.');
    this.queue.delete(out);
    this.problems.delete(out);
    const activity: Activity = { phase: 'starting', progress: null };
    let started = false;
    let markEnded: () => void;
    const ended = new Promise<void>((resolve) => (markEnded = resolve));

    const end = (text: string | null) => {
      if (this.live.get(out)?.activity !== activity) return;
      this.live.delete(out);
      const title = started ? 'The run broke off' : 'The run did not start';
      const calledOff = !started && activity.phase === 'stopping';
      if (text !== null && !calledOff) this.problems.set(out, { title, text });
      markEnded();
      // After the other calls of a cancellation, which would otherwise each start the next run.
      queueMicrotask(() => this.startNext());
    };
    const process = this.launch({
      onNews(news) {
        if (news.type === 'ended') end(news.error);
        else if (news.type === 'progress') activity.progress = news.progress;
        else {
          started = true;
          if (activity.phase === 'starting') activity.phase = 'running';
        }
      },
      onExit: (cause) =>
        end(
          `The solver's process ended (${cause}), perhaps for lack of memory. ` +
            'The frames on disk are whole, and you can resume the run.',
        ),
    });
    this.live.set(out, { process, activity, ended });
    process.send({ type: 'start', ...request });
  }

  /** Resolves when the run has ended, or has left the queue. */
  async stop(folder: string): Promise<void> {
    this.queue.delete(folder);
    const run = this.live.get(folder);
    if (!run) return;
    if (run.activity.phase === 'stopping') return run.ended;
    // Before its first frame a run has nothing to keep, and an earlier one's results then stay.
    const begun = run.activity.phase !== 'starting';
    run.activity.phase = 'stopping';
    if (begun) run.process.send({ type: 'stop' });
    else run.process.kill();
    const deadline = setTimeout(() => run.process.kill(), STOP_MILLISECONDS);
    await run.ended;
    clearTimeout(deadline);
  }

  async stopAll(): Promise<void> {
    this.queue.clear();
    await Promise.all([...this.live.keys()].map((folder) => this.stop(folder)));
  }

  /** Its problem stays until the folder's next run. */
  look(folder: string): { activity: Activity | null; waiting: boolean; problem: string | null } {
    const activity = this.live.get(folder)?.activity;
    return {
      activity: activity ? { ...activity } : null,
      waiting: this.queue.has(folder),
      problem: this.problems.get(folder)?.text ?? null,
    };
  }

  /** Its problem is told once. */
  report(folder: string): Omit<RunReport, 'run'> {
    const { activity } = this.look(folder);
    const problem = this.problems.get(folder);
    if (!problem || problem.told) return { activity, problem: null };
    problem.told = true;
    return { activity, problem: { title: problem.title, text: problem.text } };
  }
}
