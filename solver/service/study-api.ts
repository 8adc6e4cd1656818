/** The calls for a project's scenarios, its queue and its degree check. */
import type { DegreeCheck, GaugePeak, JobState } from '../batch/findings';
import type { Progress, RunView } from './api';
import type { JsonObject } from './editing/api';

export type { DegreeCheck, GaugePeak };

export interface RunEntry {
  /** Names the run in the service's calls. The project's own run has the key ''. */
  key: string;
  name: string;
  kind: 'base' | 'scenario' | 'degreeCheck';
  state: JobState;
  /** It waits or runs in this workspace, which can therefore stop it. */
  ours: boolean;
  progress: Progress | null;
  /** What has changed since its results. */
  changes: string[];
  /** Why it failed, or cannot run. */
  problem: string | null;
  /** What its folder holds, which may be an earlier run. */
  view: RunView | null;
}

export interface Study {
  runs: RunEntry[];
  /** Why the scenarios cannot be listed. */
  problem: string | null;
}

export interface StudyService {
  /** Of the project as it is being edited, or else as it is on disk. */
  listRuns(project: string, json?: JsonObject): Promise<Study>;
  /** They run one at a time. Each goes on from its checkpoint if it can, unless `afresh`. */
  queueRuns(project: string, keys: string[], afresh: boolean): Promise<void>;
  cancelRuns(project: string, keys: string[]): Promise<void>;
  readPeaks(project: string, run: string): Promise<GaugePeak[]>;
  /** The table that `freshet batch --peaks` prints. */
  readPeaksCsv(project: string): Promise<Uint8Array>;
  /** `moves` has a value for each cell, or NaN where neither run flooded it. */
  readDegreeCheck(
    project: string,
    tolerance: number,
  ): Promise<{ check: DegreeCheck; moves: Float32Array }>;
}
