/** Polynomials on triangles, given by their values at the nodes of a frame. */

/** A point of a cell: the barycentric weights of its second and third vertices. */
export interface Site {
  cell: number;
  b: number;
  c: number;
}

/** `b` and `c` at each node: the vertices, then the midpoints of the edges. */
export const NODE_SITES = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0.5, 0],
  [0.5, 0.5],
  [0, 0.5],
] as const;

/** Fills in the weights of a triangle's 3 or 6 nodes at the place that `b` and `c` give. */
export function setWeights(weights: Float64Array, b: number, c: number): Float64Array {
  const a = 1 - b - c;
  const quadratic = weights.length === 6;
  weights[0] = quadratic ? a * (2 * a - 1) : a;
  weights[1] = quadratic ? b * (2 * b - 1) : b;
  weights[2] = quadratic ? c * (2 * c - 1) : c;
  if (quadratic) {
    weights[3] = 4 * a * b;
    weights[4] = 4 * b * c;
    weights[5] = 4 * c * a;
  }
  return weights;
}

/** The value at a place in a cell, from the weights of the cell's nodes there. */
export function blend(values: ArrayLike<number>, cell: number, weights: ArrayLike<number>): number {
  let total = 0;
  for (let node = 0; node < weights.length; node++) {
    total += weights[node] * values[cell * weights.length + node];
  }
  return total;
}

const [linearWeights, quadraticWeights] = [new Float64Array(3), new Float64Array(6)];

/** `nodesPerCell` is 1 (a constant), 3 or 6. */
export function interpolate(
  values: ArrayLike<number>,
  nodesPerCell: number,
  { cell, b, c }: Site,
): number {
  if (nodesPerCell === 1) return values[cell];
  return blend(
    values,
    cell,
    setWeights(nodesPerCell === 3 ? linearWeights : quadraticWeights, b, c),
  );
}
