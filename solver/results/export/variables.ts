/** What can be exported, and its value at any place in a cell. */
import { FOOT } from '../../formats/units';
import { blend } from '../../mesh/nodal';
import { ENVELOPE_VARIABLES, hazardClass, type Envelopes } from '../../model/envelopes';
import type { Frame } from '../../model/simulation';

export const FRAME_VARIABLES = {
  depth: { label: 'Depth', unit: 'm' },
  level: { label: 'Level', unit: 'm' },
  speed: { label: 'Speed', unit: 'm/s' },
  u: { label: 'Velocity along x', unit: 'm/s' },
  v: { label: 'Velocity along y', unit: 'm/s' },
  depthSpeed: { label: 'Depth × speed', unit: 'm²/s' },
} as const;

export const VARIABLES = {
  ...ENVELOPE_VARIABLES,
  ...FRAME_VARIABLES,
  bed: { label: 'Bed', unit: 'm' },
} as const;

export type Variable = keyof typeof VARIABLES;
export const VARIABLE_NAMES = Object.keys(VARIABLES) as Variable[];
export const ENVELOPE_NAMES = Object.keys(ENVELOPE_VARIABLES) as Variable[];
export const isEnvelope = (variable: string) => Object.hasOwn(ENVELOPE_VARIABLES, variable);
export const isDepth = (variable: Variable) => variable === 'depth' || variable === 'maxDepth';
export const isLevel = (variable: Variable) => variable === 'level' || variable === 'maxLevel';

/** Whether values differ by no more than the round-off of still water. */
export const isUniform = (low: number, high: number) =>
  high - low <= 1e-5 * Math.max(Math.abs(low), Math.abs(high), 0.1);

export interface Unit {
  symbol: string;
  /** One of it, in SI. */
  size: number;
}

/** The unit that stands for an SI unit made of metres and seconds. */
export function unitIn(system: 'si' | 'us' | undefined, si: string): Unit {
  if (system !== 'us' || !si.startsWith('m')) return { symbol: si, size: 1 };
  const power = { '²': 2, '³': 3 }[si[1]] ?? 1;
  return { symbol: `ft${si.slice(1)}`, size: FOOT ** power };
}

/** A variable of one frame, or of the envelopes. */
export interface Layer {
  variable: Variable;
  label: string;
  unit: Unit;
  /** Of the frame, or up to which the envelopes reach. */
  time: number;
  /** At the nodes of a frame: the surface less the bed, so it is wet where this is positive. */
  depth: Float32Array;
  /**
   * In the layer's unit. It means nothing where the place is dry, but for the bed.
   *
   * @param weights of the cell's nodes at the place
   * @param deeper how much deeper the water is there than over the mesh's bed
   */
  at(cell: number, weights: ArrayLike<number>, deeper?: number): number;
}

type Reader = (cell: number, weights: ArrayLike<number>, deeper: number) => number;

const nodal =
  (values: ArrayLike<number>): Reader =>
  (cell, weights) =>
    blend(values, cell, weights);

function surfaceReaders(depths: Float32Array, bed: Float64Array): Record<string, Reader> {
  return {
    depth: (cell, weights, deeper) => blend(depths, cell, weights) + deeper,
    level: (cell, weights) => blend(bed, cell, weights) + blend(depths, cell, weights),
    bed: (cell, weights, deeper) => blend(bed, cell, weights) - deeper,
  };
}

function frameReaders(frame: Frame, bed: Float64Array): Record<string, Reader> {
  const surface = surfaceReaders(frame.depth, bed);
  const speed: Reader = (cell, weights) =>
    Math.sqrt(blend(frame.u, cell, weights) ** 2 + blend(frame.v, cell, weights) ** 2);
  const depthSpeed: Reader = (...place) => surface.depth(...place) * speed(...place);
  return { ...surface, speed, u: nodal(frame.u), v: nodal(frame.v), depthSpeed };
}

function envelopeReaders(envelopes: Envelopes, bed: Float64Array): Record<string, Reader> {
  const { depth, level } = surfaceReaders(envelopes.maxDepth, bed);
  const speed: Reader = (cell, weights) => Math.max(0, blend(envelopes.maxSpeed, cell, weights));
  // Over other ground the greatest product is not known, so this is the most that it can have been.
  const product: Reader = (cell, weights, deeper) => {
    const own = Math.max(0, blend(envelopes.maxDepthSpeed, cell, weights));
    const fastest = speed(cell, weights, 0);
    const most = depth(cell, weights, deeper) * fastest;
    return deeper === 0 ? own : Math.min(most, own + Math.max(0, deeper) * fastest);
  };
  return {
    maxDepth: depth,
    maxLevel: level,
    maxSpeed: speed,
    maxDepthSpeed: product,
    hazard: (...place) => hazardClass(depth(...place), speed(...place), product(...place)),
    arrivalTime: (cell) => envelopes.arrivalTime[cell],
    peakTime: (cell) => envelopes.peakTime[cell],
    duration: (cell) => envelopes.duration[cell],
  };
}

export function layerOf(
  variable: Variable,
  water: Frame | Envelopes,
  bed: Float64Array,
  system?: 'si' | 'us',
): Layer {
  const ofFrame = 'depth' in water;
  const read = (ofFrame ? frameReaders(water, bed) : envelopeReaders(water, bed))[variable];
  const unit = unitIn(system, VARIABLES[variable].unit);
  return {
    variable,
    label: VARIABLES[variable].label,
    unit,
    time: water.time,
    depth: ofFrame ? water.depth : water.maxDepth,
    at: (cell, weights, deeper = 0) => read(cell, weights, deeper) / unit.size,
  };
}

/** A layer at every node of a frame. NaN where the water is no deeper than `minDepth`. */
export function atFrameNodes(layer: Layer, nodesPerCell: number, minDepth = 0): Float64Array {
  const weights = Array.from({ length: nodesPerCell }, (_, node) =>
    new Float64Array(nodesPerCell).fill(1, node, node + 1),
  );
  const everywhere = layer.variable === 'bed';
  return new Float64Array(layer.depth.length).map((_, node) =>
    everywhere || layer.depth[node] > minDepth
      ? layer.at(Math.floor(node / nodesPerCell), weights[node % nodesPerCell])
      : NaN,
  );
}
