/** What is told of a study's runs. It is plain data, which the workspace shows. */
import type { RunStatus } from '../results/summary';

/** `unfinished`: its process ended without a word. `cancelled`: before it began. */
export type JobState = RunStatus | 'notRun' | 'queued' | 'cancelled' | 'unfinished';

/** Over the rows of gauges.csv. A gauge that stayed dry has no level and no time. */
export interface GaugePeak {
  gauge: string;
  level: number | null;
  depth: number;
  speed: number;
  /** Of the greatest depth. */
  time: number | null;
}

export interface DegreeCheck {
  degrees: [own: number, other: number];
  tolerance: number;
  /** Of the cells that either run flooded, in m² (m in 1D). */
  floodedArea: number;
  /** The share of that area in which the highest water moves by more than the tolerance. */
  movedShare: number;
  /** The size of the move that half, 95% and all of the area stay within. */
  median: number;
  percentile95: number;
  greatest: number;
  /** Where it moves most, beyond the tolerance, in metres of the run's coordinates. */
  places: { x: number; y: number; move: number }[];
  /** The greatest level at each degree, or null where the gauge stayed dry. */
  gauges: { name: string; levels: [number | null, number | null]; move: number }[];
}
