import type { Patch } from './forcing';
import type { TimeSeries } from './series';

/** A rectangular gap that deepens and widens steadily, to both sides of its centre. */
export interface Breach {
  /** In metres along the crest, from the start of the weir's first edge. */
  centre: number;
  /** It opens at this time, or once the water on either side of its centre reaches this level. */
  trigger: { time: number } | { level: number };
  /** The elevation of its floor in the end. It never cuts below the bed. */
  bottom: number;
  /** Its width when it opens, and in the end. */
  initialWidth: number;
  width: number;
  /** The seconds in which it reaches its width and its bottom. 0 is at once. */
  duration: number;
}

/** A weir or a levee: a thin wall along edges of the mesh. */
export interface Weir {
  type: 'weir';
  name: string;
  /**
   * Inner half-edges, in order along the line. Flow out of their cells counts as positive. No edge
   * belongs to two weirs, or twice to one.
   */
  edges: Int32Array;
  /** The crest's elevation: two values an edge, at its start and its end. The bed wins if higher. */
  crest: Float64Array;
  /** The metres of crest that each edge stands for, above zero. Without them, its own length. */
  lengths?: Float64Array;
  /** C of Q = C·L·H^1.5, in √m/s. `BROAD_CRESTED` of physics/weir.ts is the usual one. */
  coefficient: number;
  breaches: Breach[];
}

/** The inlets of FHWA HDS-5, table A.1, that `INLETS` of physics/culvert.ts holds. */
export type PipeInlet =
  | 'squareHeadwall'
  | 'grooveHeadwall'
  | 'grooveProjecting'
  | 'metalHeadwall'
  | 'metalMitred'
  | 'metalProjecting';
export type BoxInlet = 'flaredWingwalls' | 'squareHeadwall' | 'parallelWingwalls';

export type Barrel =
  | { shape: 'pipe'; diameter: number; inlet: PipeInlet }
  | { shape: 'box'; width: number; height: number; inlet: BoxInlet };

/** Flow from `from` to `to` counts as positive. The two patches share no cell. */
export interface Culvert {
  type: 'culvert';
  name: string;
  from: Patch;
  to: Patch;
  barrel: Barrel;
  barrels: number;
  length: number;
  /** The elevation of the barrel's floor at `from` and at `to`. */
  inverts: [number, number];
  manning: number;
  /** In velocity heads. Without them, the inlet's own and 1. */
  entranceLoss?: number;
  exitLoss?: number;
  /** No water flows from `to` to `from`. */
  flap: boolean;
}

export interface Pump {
  type: 'pump';
  name: string;
  from: Patch;
  /** Without it the water leaves the model, and counts as outflow. */
  to?: Patch;
  /** In m³/s while it runs, and never negative. */
  discharge: TimeSeries;
  /** It starts when the level in `from` reaches `start`, and stops at `stop`, which is lower. */
  levels?: { start: number; stop: number };
}

export type Structure = Weir | Culvert | Pump;

/** A line through which the flow is measured. */
export interface FlowLine {
  name: string;
  /** Half-edges, inner or on the outline. Flow out of their cells counts as positive. */
  edges: Int32Array;
}
