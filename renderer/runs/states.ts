import type { RunEntry } from '../../solver/service/study-api';

export const CHIPS = {
  notRun: { text: 'Not run yet' },
  queued: { text: 'Queued' },
  cancelled: { text: 'Cancelled' },
  starting: { text: 'Starting', color: 'primary' },
  stopping: { text: 'Stopping', color: 'warning' },
  running: { text: 'Running', color: 'primary' },
  completed: { text: 'Completed', color: 'success' },
  stale: { text: 'Stale', color: 'warning' },
  stopped: { text: 'Stopped', color: 'warning' },
  failed: { text: 'Failed', color: 'error' },
  unfinished: { text: 'Unfinished', color: 'error' },
} satisfies Record<string, { text: string; color?: string }>;

export const isUnderWay = ({ state }: RunEntry) => state === 'running' || state === 'queued';

export const isDone = ({ state, changes }: RunEntry) => state === 'completed' && !changes.length;

/** What "Run all" queues. */
export const isDue = (entry: RunEntry) =>
  entry.kind !== 'degreeCheck' && !isDone(entry) && !isUnderWay(entry);

export const canResume = ({ state, changes, view }: RunEntry) =>
  ['stopped', 'failed', 'unfinished'].includes(state) &&
  !changes.length &&
  view !== null &&
  view.status !== 'completed';

export const chipOf = (entry: RunEntry) =>
  CHIPS[entry.state === 'completed' && !isDone(entry) ? 'stale' : entry.state];
