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

/** `nodesPerCell` is 1 (a constant), 3 or 6. */
export function interpolate(
  values: ArrayLike<number>,
  nodesPerCell: number,
  { cell, b, c }: Site,
): number {
  const at = cell * nodesPerCell;
  if (nodesPerCell === 1) return values[at];
  const a = 1 - b - c;
  if (nodesPerCell === 3) return a * values[at] + b * values[at + 1] + c * values[at + 2];
  return (
    a * (2 * a - 1) * values[at] +
    b * (2 * b - 1) * values[at + 1] +
    c * (2 * c - 1) * values[at + 2] +
    4 * (a * b * values[at + 3] + b * c * values[at + 4] + c * a * values[at + 5])
  );
}

/** The value at a place in a cell, from the weights of the cell's nodes there. */
export function blend(values: ArrayLike<number>, cell: number, weights: ArrayLike<number>): number {
  let total = 0;
  for (let node = 0; node < weights.length; node++) {
    total += weights[node] * values[cell * weights.length + node];
  }
  return total;
}
