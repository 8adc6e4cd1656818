import type { RunRecord } from '../results/record';
import type { RunView } from './api';

export const runId = ({ manifest, folder }: Pick<RunRecord, 'manifest' | 'folder'>) =>
  `${manifest.started} ${folder}`;

export function viewRun(record: RunRecord, live: boolean, stale: boolean): RunView {
  const { status, error, time, frames, steps, solverSeconds, maxSpeed, volume, warnings } =
    record.summary;
  return {
    id: runId(record),
    status: status === 'running' && !live ? 'unfinished' : status,
    failure: error ?? null,
    stale,
    time,
    endTime: record.manifest.time.end,
    frames,
    steps,
    solverSeconds,
    maxSpeed,
    volumeError: volume.relativeError,
    warnings,
  };
}
