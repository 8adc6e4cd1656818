/** What the commands that run a project share. */
import { InvalidArgumentError, Option } from 'commander';
import { inSeconds } from '../results/export/standing';
import type { RunOptions, RunOutcome } from '../results/run';
import { clearProgress, showProgress } from './progress-bar';
import { counted, printMessage } from './terminal';

/** Ctrl+C, a request to end, and the loss of the terminal, as when an SSH connection drops. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

export function parsePositive(text: string): number {
  const value = Number(text);
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError('Give a number above zero, with a decimal point.');
}

/** For an option that may be repeated. */
export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export const checkpointOption = () =>
  new Option(
    '--checkpoint-every <seconds>',
    'wall time between checkpoints (default: 60 or more)',
  ).argParser(parsePositive);

/** Lets those signals abort the work, from when `listen` is called until `work` ends. */
export async function interruptible<Result>(
  work: (stopper: AbortController, listen: () => void) => Promise<Result>,
): Promise<Result> {
  const stopper = new AbortController();
  const stop = () => stopper.abort();
  try {
    return await work(stopper, () => STOP_SIGNALS.forEach((signal) => process.on(signal, stop)));
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

export function reportOutcome({ summary }: RunOutcome): void {
  const { status, time, steps, solverSeconds, volume, error } = summary;
  if (error) printMessage('error', error);
  const ending = {
    running: 'Reached',
    completed: 'Completed',
    stopped: 'Stopped at',
    failed: 'Failed after the frame at',
  }[status];
  process.stderr.write(
    `${ending} ${inSeconds(time)}: ${counted(steps, 'step')} in ${solverSeconds.toFixed(1)} s, ` +
      `volume error ${volume.relativeError.toExponential(1)}.\n`,
  );
}

/** Shows a run's progress, warnings and end on the terminal, and lets Ctrl+C stop it. */
export async function runOnTerminal(
  run: (listeners: Omit<RunOptions, 'resume' | 'out'>) => Promise<RunOutcome>,
): Promise<RunOutcome> {
  const outcome = await interruptible(({ signal }, listen) =>
    run({
      signal,
      // Until now a signal ends the process at once, and an earlier run's results stay.
      onStart: listen,
      onResume(time) {
        const news =
          time > 0
            ? `Resuming from ${inSeconds(time)}`
            : 'There is no checkpoint: starting from 0 s';
        process.stderr.write(`${news}.\n`);
      },
      onProgress: showProgress,
      onWarning(warning) {
        clearProgress();
        printMessage('warning', warning);
      },
    }).finally(clearProgress),
  );
  reportOutcome(outcome);
  return outcome;
}
