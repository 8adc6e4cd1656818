import type { Progress } from '../results/run';
import { rounded } from '../rounded';

const BAR_WIDTH = 24;

function describeDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function describeProgress({ time, end, fraction, secondsLeft }: Progress): string {
  const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  const left = secondsLeft === undefined ? '' : `, ${describeDuration(secondsLeft)} left`;
  return `[${bar}] ${percent}  ${rounded(time, 4)} of ${end} s${left}`;
}

/** Redraws one line of standard error, if that is a terminal. */
export function showLine(text: string): void {
  const { stderr } = process;
  if (!stderr.isTTY) return;
  stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
}

export const showProgress = (progress: Progress) => showLine(describeProgress(progress));

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}
