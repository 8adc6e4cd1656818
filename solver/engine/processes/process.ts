import type { TimeSeries } from '../../model/series';
import { rounded } from '../../rounded';
import type { Stage } from '../runge-kutta';

/** Where a block is in its step. Times are seconds of the run. */
export interface Moment {
  begin: number;
  step: number;
  stage: Stage;
}

/**
 * Acts on a few blocks between the kernels' passes, on the main thread. Its blocks never sleep, and
 * take the same steps.
 */
export interface Driver {
  readonly blocks: readonly number[];
  /** Undoes its last step, before any driver on its blocks begins the next. */
  clear?(): void;
  beginStep?(moment: Moment): void;
  beforeStage?(moment: Moment): void;
  /** A bound on the next step that the kernels cannot see, as dry land is about to be wetted. */
  longestStep?(): number;
}

/** A boundary, a structure, or something that acts on the whole mesh. */
export interface Process {
  readonly drivers: readonly Driver[];
  /** The series that it holds at their means over each cycle. */
  readonly averaged?: readonly TimeSeries[];
  /** Between cycles. The next one will lie between these times. */
  lookAhead?(from: number, to: number): void;
  beginCycle?(from: number, cycle: number): void;
}

/** What the user is told of a run, once for each subject. */
export class Warnings {
  private readonly bySubject = new Map<string, string>();

  /** The sentence goes on from the subject, and `remedy` follows the time. */
  add(subject: string, problem: string, time: number, remedy: string): void {
    const key = `${subject} ${problem}`;
    if (this.bySubject.has(key)) return;
    this.bySubject.set(key, `${key}, first at t = ${rounded(time)} s. ${remedy}`);
  }

  list(): string[] {
    return [...this.bySubject.values()];
  }
}
