/**
 * A conforming mesh of counter-clockwise triangles.
 *
 * Half-edge `3·cell + j` runs from the cell's vertex `j` to its vertex `(j + 1) % 3`.
 */
export interface TriangleMesh {
  kind: 'triangles';
  x: Float64Array;
  y: Float64Array;
  /** Three node indices a cell. */
  triangles: Int32Array;
  /** For each half-edge, the one that faces it (across periodic sides too), or -1 on the outline. */
  twins: Int32Array;
  /** Named parts of the outline, as half-edges. */
  sides: Map<string, Int32Array>;
}

/**
 * A line of cells: cell `i` lies between `x[i]` and `x[i + 1]`.
 *
 * Where a triangle mesh names half-edges, an interval names its ends: 0 is west and 1 is east.
 */
export interface IntervalMesh {
  kind: 'interval';
  x: Float64Array;
  periodic: boolean;
  sides: Map<string, Int32Array>;
}

/** Triangles without their neighbours and sides. */
export type Cells = Pick<TriangleMesh, 'x' | 'y' | 'triangles'>;

export type Mesh = TriangleMesh | IntervalMesh;

export function cellCount(mesh: Mesh): number {
  return mesh.kind === 'triangles' ? mesh.triangles.length / 3 : mesh.x.length - 1;
}

/** The half-edge that starts where this one ends, in the same cell. */
export function nextHalfEdge(halfEdge: number): number {
  return halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1;
}

/** Positive for a counter-clockwise triangle. */
export function triangleArea({ x, y, triangles }: Cells, cell: number): number {
  const a = triangles[3 * cell];
  const b = triangles[3 * cell + 1];
  const c = triangles[3 * cell + 2];
  return ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
}

export function centroid({ x, y, triangles }: TriangleMesh, cell: number): [number, number] {
  const a = triangles[3 * cell];
  const b = triangles[3 * cell + 1];
  const c = triangles[3 * cell + 2];
  return [(x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3];
}

/** The weights of the cell's three vertices at a point. All are positive inside the cell. */
export function barycentric(
  mesh: TriangleMesh,
  cell: number,
  px: number,
  py: number,
): [number, number, number] {
  const { x, y, triangles } = mesh;
  const a = triangles[3 * cell];
  const b = triangles[3 * cell + 1];
  const c = triangles[3 * cell + 2];
  const twiceArea = 2 * triangleArea(mesh, cell);
  const second = ((px - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (py - y[a])) / twiceArea;
  const third = ((x[b] - x[a]) * (py - y[a]) - (px - x[a]) * (y[b] - y[a])) / twiceArea;
  return [1 - second - third, second, third];
}
