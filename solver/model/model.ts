import type { Mesh } from '../mesh/mesh';
import type { Boundary } from './boundary';
import type { Loss, Rain, Source, Wind } from './forcing';
import type { FlowLine, Structure } from './structure';

export type { Boundary };

/** The water at one point at time zero. */
export interface InitialWater {
  /** The level as the project gives it. It lies below the bed where the point is dry. */
  level: number;
  /** Never negative. */
  depth: number;
  u: number;
  v: number;
}

export interface Bed {
  /** Elevation at the mesh's nodes, equal across periodic sides. The fast method uses only these. */
  nodes: Float64Array;
  /** Elevation at a point of a cell, with whatever curvature and steps the terrain layers have. */
  at(cell: number, x: number, y: number): number;
}

/**
 * Water given cell by cell, at the nodes of a `Frame`, which is one. The depth is the surface less
 * the bed, so it is negative at a dry vertex of a shoreline cell.
 */
export interface NodalWater {
  nodesPerCell: number;
  depth: ArrayLike<number>;
  u: ArrayLike<number>;
  v: ArrayLike<number>;
  /** The bed at the same nodes. Without it, degree 2 takes the bed as linear. */
  bed?: ArrayLike<number>;
}

export interface Gauge {
  name: string;
  x: number;
  y: number;
  cell: number;
}

interface CommonSettings {
  degree: number;
  gravity: number;
  limiters: boolean;
  /** A fixed step in seconds, in place of the stable one. */
  timeStep?: number;
}

export interface FastSettings extends CommonSettings {
  method: 'fast';
  localTimeStepping: boolean;
  /** The coefficient C of ν = C·u*·h. */
  eddyViscosity: number;
}

export interface ReferenceSettings extends CommonSettings {
  method: 'reference';
  /** The paper's cfl: the step as a share of the time that a wave takes to cross a cell. */
  cfl?: number;
  /** The paper's tol: the Fu-Shu indicator above which a cell is troubled. */
  troubledTolerance?: number;
  /** The paper's ε_d: a cell is dry up to this share of the greatest initial depth. 0 is off. */
  dryFraction?: number;
  /** The paper's V_max in m/s. Without it the velocity limiter is off. */
  velocityLimit?: number;
}

/** A project with its files read and its layers resolved: all that a method needs, in SI units. */
export interface Model<Settings = FastSettings | ReferenceSettings, Cells extends Mesh = Mesh> {
  mesh: Cells;
  bed: Bed;
  /** Manning's n for each cell; zero where that law does not hold. */
  manning: Float64Array;
  /** Chézy's C and Nikuradse's k in metres, likewise. A cell has at most one of the three. */
  chezy?: Float64Array;
  nikuradse?: Float64Array;
  /** The water at a point, over the bed that the method has there. In 1D, y is 0. */
  initial(x: number, y: number, bed: number): InitialWater;
  /** The water at time zero, in place of `initial`. */
  start?: NodalWater;
  boundaries: Boundary[];
  rain?: Rain[];
  losses?: Loss[];
  sources?: Source[];
  structures?: Structure[];
  /** The Coriolis parameter f, in 1/s: `coriolisParameter` of physics/coriolis.ts. */
  coriolis?: number;
  wind?: Wind;
  flowLines?: FlowLine[];
  gauges: Gauge[];
  /** For the envelopes. Absent is `DEFAULT_WET_DEPTH`. */
  wetDepth?: number;
  time: { end: number; frameEvery: number; gaugeEvery: number };
  solver: Settings;
}
