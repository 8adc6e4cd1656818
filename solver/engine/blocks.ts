import { centroid, nextHalfEdge, triangleArea, type TriangleMesh } from '../mesh/mesh';
import { SIZE_GRADING, SMALL_SHARE } from './thresholds';

/**
 * The cells in the order in which the kernels meet them. Slots 2k and 2k + 1 make block k. If the
 * count is odd, the last slot holds no cell (-1).
 */
export interface Blocks {
  cellOf: Int32Array;
  slotOf: Int32Array;
}

export function edgeLength({ x, y, triangles }: TriangleMesh, halfEdge: number): number {
  const from = triangles[halfEdge];
  const to = triangles[nextHalfEdge(halfEdge)];
  return Math.sqrt((x[to] - x[from]) ** 2 + (y[to] - y[from]) ** 2);
}

export function inradius(mesh: TriangleMesh, cell: number): number {
  const perimeter =
    edgeLength(mesh, 3 * cell) + edgeLength(mesh, 3 * cell + 1) + edgeLength(mesh, 3 * cell + 2);
  return (2 * triangleArea(mesh, cell)) / perimeter;
}

/**
 * The inradius for which each cell steps. Next to a much smaller cell it is less than the cell's own:
 * the small one would otherwise take many steps against a neighbour that cannot answer.
 */
export function steppingRadii(mesh: TriangleMesh): Float32Array {
  const radii = new Float32Array(mesh.triangles.length / 3).map((_, cell) => inradius(mesh, cell));
  for (let changed = true; changed;) {
    changed = false;
    mesh.twins.forEach((twin, halfEdge) => {
      const most = twin < 0 ? Infinity : Math.fround(SIZE_GRADING * radii[Math.floor(twin / 3)]);
      const cell = Math.floor(halfEdge / 3);
      if (radii[cell] > most) [radii[cell], changed] = [most, true];
    });
  }
  return radii;
}

const smallRadii = new WeakMap<TriangleMesh, number>();

/** The inradius under which a cell is small, or 0 if the mesh is so even that none is. */
export function smallRadius(mesh: TriangleMesh): number {
  if (!smallRadii.has(mesh)) smallRadii.set(mesh, findSmallRadius(mesh));
  return smallRadii.get(mesh)!;
}

function findSmallRadius(mesh: TriangleMesh): number {
  const radii = new Float32Array(mesh.triangles.length / 3).map((_, cell) => inradius(mesh, cell));
  radii.sort();
  let area = radii.reduce((total, radius) => total + radius ** 2, 0) / 2;
  let typical = radii.length;
  while (area > 0) area -= radii[--typical] ** 2;
  const small = SMALL_SHARE * radii[typical];
  return radii[0] < small ? small : 0;
}

/** Puts a zero before each of a number's 14 bits. */
function spread(bits: number): number {
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** The cells along a Morton curve, which keeps neighbours close in memory. */
function mortonOrder(mesh: TriangleMesh): Int32Array {
  const count = mesh.triangles.length / 3;
  const [[west, east], [south, north]] = [mesh.x, mesh.y].map((values) => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ]);
  // An odd scale keeps a regular mesh's centroids off the grid's lines, where round-off would choose.
  const scale = 16381.7 / Math.max(east - west, north - south);
  const keys = new Float64Array(count).map((_, cell) => {
    const [x, y] = centroid(mesh, cell);
    const code = spread((x - west) * scale + 0.318) | (spread((y - south) * scale + 0.318) << 1);
    return code * count + cell;
  });
  keys.sort();
  return new Int32Array(count).map((_, place) => keys[place] % count);
}

/**
 * Pairs each cell with the free neighbour nearest to it in size: a block steps at the pace of its
 * smaller cell, and works if either is wet.
 */
export function arrangeBlocks(mesh: TriangleMesh): Blocks {
  const order = mortonOrder(mesh);
  const size = new Float64Array(order.length).map((_, cell) => Math.log(inradius(mesh, cell)));
  const cellOf = new Int32Array(order.length + (order.length % 2)).fill(-1);
  const slotOf = new Int32Array(order.length).fill(-1);
  let filled = 0;
  const place = (cell: number) => {
    slotOf[cell] = filled;
    cellOf[filled++] = cell;
  };
  let single = -1;
  for (const cell of order) {
    if (slotOf[cell] >= 0) continue;
    let partner = -1;
    let mismatch = Infinity;
    for (let edge = 0; edge < 3; edge++) {
      const other = Math.floor(mesh.twins[3 * cell + edge] / 3);
      if (other < 0 || other === single || slotOf[other] >= 0) continue;
      const difference = Math.abs(size[other] - size[cell]);
      if (difference < mismatch - 1e-4) [partner, mismatch] = [other, difference];
    }
    if (partner < 0) [partner, single] = [single, single < 0 ? cell : -1];
    if (partner < 0) continue;
    place(cell);
    place(partner);
  }
  if (single >= 0) place(single);
  return { cellOf, slotOf };
}
