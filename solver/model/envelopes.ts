/** The extremes of a run, which both methods keep at every time step. */
import { blend } from '../mesh/nodal';

/** The depth in metres from which a cell counts as flooded, unless the project gives another. */
export const DEFAULT_WET_DEPTH = 0.01;

/**
 * The first three arrays hold a value at each node of a `Frame`, and are interpolated as its depth
 * is. The others hold one a cell. A place was wet if, and only if, `maxDepth` is positive there.
 */
export interface Envelopes {
  /** They cover the run from zero to this time. */
  time: number;
  /** A cell is flooded while its deepest water exceeds this. */
  wetDepth: number;
  nodesPerCell: number;
  /** Negative at the nodes that a shoreline cell's water never reached; zeros in a dry cell. */
  maxDepth: Float32Array;
  /** While the cell was flooded. */
  maxSpeed: Float32Array;
  /** Depth × speed, while the cell was flooded. It is negative where `maxDepth` is. */
  maxDepthSpeed: Float32Array;
  /** The start of the step in which the cell was first flooded. NaN if it never was. */
  arrivalTime: Float32Array;
  /** When the cell held the most water. NaN if it was never flooded. */
  peakTime: Float32Array;
  /** The seconds for which it was flooded in all. */
  duration: Float32Array;
  /** Its mean depth when it held the most water. */
  peakMeanDepth: Float32Array;
}

export const NODAL_ENVELOPES = ['maxDepth', 'maxSpeed', 'maxDepthSpeed'] as const;
export const CELL_ENVELOPES = ['arrivalTime', 'peakTime', 'duration', 'peakMeanDepth'] as const;

/** What can be mapped and exported, by its public name. */
export const ENVELOPE_VARIABLES = {
  maxDepth: { label: 'Greatest depth', unit: 'm' },
  maxLevel: { label: 'Greatest level', unit: 'm' },
  maxSpeed: { label: 'Greatest speed', unit: 'm/s' },
  maxDepthSpeed: { label: 'Greatest depth × speed', unit: 'm²/s' },
  hazard: { label: 'Hazard class', unit: '' },
  arrivalTime: { label: 'Arrival time', unit: 's' },
  peakTime: { label: 'Time of peak', unit: 's' },
  duration: { label: 'Duration', unit: 's' },
} as const;

export type EnvelopeVariable = keyof typeof ENVELOPE_VARIABLES;

/** H1 to H6 of Australian Rainfall and Runoff (2019), book 6, chapter 7, with their upper limits. */
export const HAZARD_CLASSES = [
  { name: 'H1', meaning: 'Generally safe', depth: 0.3, speed: 2, product: 0.3 },
  { name: 'H2', meaning: 'Unsafe for small vehicles', depth: 0.5, speed: 2, product: 0.6 },
  {
    name: 'H3',
    meaning: 'Unsafe for vehicles, children and the elderly',
    depth: 1.2,
    speed: 2,
    product: 0.6,
  },
  { name: 'H4', meaning: 'Unsafe for vehicles and people', depth: 2, speed: 2, product: 1 },
  {
    name: 'H5',
    meaning: 'Unsafe for all, and may damage buildings',
    depth: 4,
    speed: 4,
    product: 4,
  },
  {
    name: 'H6',
    meaning: 'Unsafe for all, and buildings may fail',
    depth: Infinity,
    speed: Infinity,
    product: Infinity,
  },
] as const;

/**
 * From 1 to 6. No limit falls from one class to the next, so the class of the three greatest values
 * is the greatest class over the run, even if they came at different times.
 */
export function hazardClass(depth: number, speed: number, product: number): number {
  return (
    1 +
    HAZARD_CLASSES.findIndex(
      (most) => depth <= most.depth && speed <= most.speed && product <= most.product,
    )
  );
}

/** A peak must be this much higher to be a new one, or round-off would move that of still water. */
export const NEW_PEAK = 1 + 2 ** -20;

export function emptyEnvelopes(cells: number, nodesPerCell: number, wetDepth: number): Envelopes {
  const nodal = () => new Float32Array(cells * nodesPerCell);
  return {
    time: 0,
    wetDepth,
    nodesPerCell,
    maxDepth: nodal(),
    maxSpeed: nodal(),
    maxDepthSpeed: nodal(),
    arrivalTime: new Float32Array(cells).fill(NaN),
    peakTime: new Float32Array(cells).fill(NaN),
    duration: new Float32Array(cells),
    peakMeanDepth: new Float32Array(cells),
  };
}

/**
 * A variable at a place in a cell, or NaN where the water never came.
 *
 * @param weights of the cell's nodes at the place
 * @param bed at the nodes of a frame
 */
export function envelopeAt(
  envelopes: Envelopes,
  variable: EnvelopeVariable,
  bed: ArrayLike<number>,
  cell: number,
  weights: ArrayLike<number>,
): number {
  const at = (values: ArrayLike<number>) => blend(values, cell, weights);
  const depth = at(envelopes.maxDepth);
  if (!(depth > 0)) return NaN;
  switch (variable) {
    case 'maxDepth':
      return depth;
    case 'maxLevel':
      return at(bed) + depth;
    case 'maxSpeed':
    case 'maxDepthSpeed':
      return Math.max(0, at(envelopes[variable]));
    case 'hazard':
      return hazardClass(depth, at(envelopes.maxSpeed), at(envelopes.maxDepthSpeed));
    default:
      return envelopes[variable][cell];
  }
}

/**
 * A variable at every node of a frame, dry ones too: mask it by `maxDepth`. Between the nodes, the
 * hazard is the class of the interpolated depth, speed and product, as `envelopeAt` gives it.
 */
export function envelopeNodes(
  envelopes: Envelopes,
  variable: EnvelopeVariable,
  bed: ArrayLike<number>,
): Float64Array {
  const { maxDepth, maxSpeed, maxDepthSpeed, nodesPerCell } = envelopes;
  return new Float64Array(maxDepth.length).map((_, node) => {
    if (variable === 'maxLevel') return bed[node] + maxDepth[node];
    if (variable === 'hazard') {
      return hazardClass(maxDepth[node], maxSpeed[node], maxDepthSpeed[node]);
    }
    const values = envelopes[variable];
    return values[values.length === maxDepth.length ? node : Math.floor(node / nodesPerCell)];
  });
}
