/** The work that may take long enough to hold up the service. */
import { buildDraft } from './draft';
import { previewImport } from './import-preview';
import { readReliefs } from './reliefs';

export const JOBS = { buildDraft, previewImport, readReliefs };

export type JobName = keyof typeof JOBS;

/** What a job works out first, and its thread keeps for the next one that needs the same. */
export const GROUNDWORK: {
  [Name in JobName]?: (...args: Parameters<(typeof JOBS)[Name]>) => string;
} = {
  buildDraft: (_project, { crs, mesh }) => JSON.stringify([crs, mesh]),
};

/** Gives null if a later job of the same name and project has taken this one's place. */
export type RunJob = <Name extends JobName>(
  name: Name,
  ...args: Parameters<(typeof JOBS)[Name]>
) => Promise<Awaited<ReturnType<(typeof JOBS)[Name]>> | null>;

export const runHere = ((name: JobName, ...args: unknown[]) =>
  (JOBS[name] as (...values: unknown[]) => unknown)(...args)) as RunJob;
