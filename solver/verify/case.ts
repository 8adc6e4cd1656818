import type { Plot } from '../plots/svg';

/** One line of the verdict. */
export interface Check {
  name: string;
  expected: string;
  measured: string;
  passed: boolean;
}

export interface Figure {
  /** The name of its file in a report, without the extension. */
  name: string;
  caption: string;
  panels: Plot[];
  /** Panels in a row; 2 unless given. */
  columns?: number;
}

export interface Outcome {
  checks: Check[];
  figures?: Figure[];
}

export interface CaseContext {
  /** Whether to run every row and mesh, however long that takes. */
  full: boolean;
  /** Does some work once, for all the cases that ask for it by the same key. */
  once<T>(key: string, work: () => Promise<T>): Promise<T>;
}

/** To add one, export it from a file in `cases` and list it in `cases/index.ts`. */
export interface VerificationCase {
  /** What `freshet verify NAME` takes. */
  name: string;
  title: string;
  run(context: CaseContext): Promise<Outcome>;
}

export function createContext(full: boolean): CaseContext {
  const done = new Map<string, Promise<unknown>>();
  return {
    full,
    once<T>(key: string, work: () => Promise<T>) {
      if (!done.has(key)) done.set(key, work());
      return done.get(key) as Promise<T>;
    },
  };
}
