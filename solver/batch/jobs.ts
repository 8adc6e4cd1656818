/** The runs that a study is made of, and where their results go. */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { LoadedProject } from '../project/load';
import { listScenarios } from '../project/scenarios';
import { studyFolder, type Origin } from '../results/folder';

export interface Job {
  /** The name of its folder in the study's. The project's own run has the key ''. */
  key: string;
  name: string;
  kind: 'base' | 'scenario' | 'degreeCheck';
  origin: Origin;
}

export const BASE_JOB: Job = { key: '', name: 'Base', kind: 'base', origin: {} };

/** No scenario's key begins with an underscore. */
export const DEGREE_CHECK_KEY = '_degree-check';

export const KEY_PATTERN = /^[\w-][\w.-]*$|^$/;

const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/;

/** A name that every file system takes. A hash keeps apart the names that it cannot spell. */
export function scenarioKey(name: string): string {
  const spelt = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z\d.]+/g, '-')
    .slice(0, 60)
    .replace(/^[-.]+|[-.]+$/g, '');
  const safe = RESERVED_ON_WINDOWS.test(spelt) ? `run-${spelt}` : spelt;
  if (safe === name) return name;
  return `${safe || 'run'}_${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}

export const jobFolder = (runFolder: string, key: string) =>
  key === '' ? runFolder : join(studyFolder(runFolder), key);

/** @throws InputError */
export function scenarioJobs(loaded: LoadedProject): Job[] {
  return listScenarios(loaded).map(({ name }) => scenarioJob(name));
}

export function scenarioJob(name: string): Job {
  return { key: scenarioKey(name), name, kind: 'scenario', origin: { scenario: name } };
}

/** The next degree up, or from degree 2 and above the next down. */
export function degreeCheckJob({ project }: LoadedProject): Job {
  const degree = project.solver?.degree ?? 1;
  const other = degree < 2 ? degree + 1 : degree - 1;
  return {
    key: DEGREE_CHECK_KEY,
    name: `Degree ${other}`,
    kind: 'degreeCheck',
    origin: { changes: { 'solver.degree': other } },
  };
}
