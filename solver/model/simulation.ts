import type { Envelopes } from './envelopes';
import type { NodalWater } from './model';

/** The solution at a point. Where it is dry, the level is the bed and the rest is zero. */
export interface PointValues {
  level: number;
  depth: number;
  u: number;
  v: number;
}

/**
 * The solution for drawing: `nodesPerCell` values a cell, in the mesh's order of cells.
 *
 * A triangle has 3 nodes (its vertices) or 6 (then the midpoints of its half-edges 0, 1 and 2). An
 * interval has 2 or more, evenly spaced from end to end.
 */
export interface Frame {
  time: number;
  /**
   * The surface less the bed. It is negative where a shoreline cell's surface passes under the bed,
   * so the shoreline is where its interpolant crosses zero. A dry cell has zeros.
   */
  depth: Float32Array;
  u: Float32Array;
  v: Float32Array;
  /** One a cell: 1 where the shock limiter acted in the last stage. */
  troubled: Uint8Array;
}

/** Integrals over the domain (per metre of width in 1D), divided by the water's density. */
export interface Totals {
  volume: number;
  momentumX: number;
  momentumY: number;
  /** ∫ ½h|u|² + ½gh² + ghb, the paper's entropy. */
  entropy: number;
}

/** What has happened since time zero. */
export interface Tally {
  /** Steps of the cells that step most often. */
  steps: number;
  minDepth: number;
  /** Where the water was deeper than `SPEED_DEPTH`. */
  maxSpeed: number;
  /** Volumes that came and went by open boundaries, sources, sinks and pumps with no outlet. */
  inflow: number;
  outflow: number;
  /** Volumes that fell, and that the ground took up. Absent is zero. */
  rain?: number;
  infiltration?: number;
  warnings: string[];
}

/**
 * The net volumes that have passed since time zero, in the order of the model's lists. A discharge
 * is the difference of two of these over the time between them.
 */
export interface Passed {
  /** Into the mesh. A wall has 0. */
  boundaries: number[];
  sources: number[];
  /** In the direction that each calls positive. */
  structures: number[];
  flowLines: number[];
}

/** What any release needs to go on with a run. docs/results.md names each method's arrays. */
export interface PortableState {
  time: number;
  tally: Tally;
  passed?: Passed;
  envelopes: Envelopes;
  arrays: Record<string, Float64Array>;
}

/** The live state of an engine, with which one of the same fingerprint goes on to the last bit. */
export interface ExactState {
  fingerprint: string;
  /** Views, to be copied out or written into before the next `advance`. */
  memory: Uint8Array[];
  /** The rest, as JSON. */
  save(): unknown;
  restore(saved: unknown): void;
}

/** The depth in metres under which a speed is not reported as the run's greatest. */
export const SPEED_DEPTH = 1e-3;

/** A model in motion. Both methods offer this, and nothing downstream knows which one runs. */
export interface Simulation {
  readonly time: number;
  readonly nodesPerCell: number;
  /**
   * Moves towards `target`, and lands on it exactly in the end; steps are evened out so that none
   * is left very short. Returns often, so the caller loops while `time < target`. Values may be read
   * between any two calls.
   *
   * @throws SimulationFailure
   */
  advance(target: number): void;
  sample(cell: number, x: number, y: number): PointValues;
  /** The method's bed at the nodes of a frame. */
  frameBed(): Float64Array;
  frame(): Frame;
  envelopes(): Envelopes;
  totals(): Totals;
  tally(): Tally;
  /** Only the fast method has it. It is cheap enough to call at every gauge row. */
  passed?(): Passed;
  /** Only the fast method has it: the frame in double precision, films and all, for `Model.start`. */
  water?(): NodalWater;
  save(): PortableState;
  /** Only before the first `advance`, and with a state of the same model. */
  restore(state: PortableState): void;
  /** Only the fast method has it. The reference method's portable state is exact. */
  exact?(): ExactState;
  /** Ends any threads. */
  dispose(): void;
}

/** The run cannot go on. The message gives the time and, where there is one, the place. */
export class SimulationFailure extends Error {
  override name = 'SimulationFailure';
}

/** The model is refused before it starts, as one too large for the memory is. */
export class ModelRefusal extends Error {
  override name = 'ModelRefusal';
}
