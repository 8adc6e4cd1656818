import { describeProblem, type InputProblem } from '../input-error';

export const EXIT = { done: 0, failed: 1, badInput: 2 };

/** Users' text may hold control characters, which a terminal would obey. */
export function inert(text: string): string {
  const shown = text.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
  return shown.replace(/\p{Cc}/gu, '?');
}

export function printMessage(kind: 'error' | 'warning', text: string): void {
  process.stderr.write(`${kind}: ${inert(text)}\n`);
}

export function printProblems(problems: InputProblem[]): void {
  for (const problem of problems) printMessage('error', describeProblem(problem));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
