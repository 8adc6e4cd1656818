import type { RunEntry } from '../../solver/service/study-api';

const STATES: Record<RunEntry['state'] | 'stale', { text: string; color?: string }> = {
  notRun: { text: 'Not run' },
  queued: { text: 'Queued' },
  cancelled: { text: 'Cancelled' },
  running: { text: 'Running', color: 'primary' },
  completed: { text: 'Completed', color: 'success' },
  stale: { text: 'Stale', color: 'warning' },
  stopped: { text: 'Stopped', color: 'warning' },
  failed: { text: 'Failed', color: 'error' },
  unfinished: { text: 'Unfinished', color: 'error' },
};

export const isUnderWay = ({ state }: RunEntry) => state === 'running' || state === 'queued';

export const isDone = ({ state, changes }: RunEntry) => state === 'completed' && !changes.length;

export const canResume = ({ state, changes, view }: RunEntry) =>
  ['stopped', 'failed', 'unfinished'].includes(state) &&
  !changes.length &&
  view !== null &&
  view.status !== 'completed';

export const chipOf = (entry: RunEntry) =>
  STATES[entry.state === 'completed' && !isDone(entry) ? 'stale' : entry.state];
