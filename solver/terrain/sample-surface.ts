/** Brings a triangulated surface, such as scattered points or another model's mesh, onto a mesh. */
import Delaunator from 'delaunator';
import Flatbush from 'flatbush';
import { createLocator, type Locator } from '../mesh/locate';
import { barycentric, triangleArea, type Cells, type TriangleMesh } from '../mesh/mesh';
import { CellPlanes, centres, Run, type Sampled, type Sampling } from './cell-planes';

export interface Surface extends Cells {
  on: 'nodes' | 'cells';
  values: Float64Array;
}

/** A cell that holds this many of the surface's points is coarser than the surface. */
const LEAST_POINTS = 4;
const MAX_DIVISIONS = 32;
/** The height of a sliver over its length, and the share of the spacing within which points coincide. */
const SLIVER = 0.01;

/** The cells as a mesh that can be searched: counter-clockwise, with no neighbours. */
function searchable({ x, y, triangles }: Cells): TriangleMesh {
  const mesh = { x, y, triangles: triangles.slice() };
  for (let cell = 0; 3 * cell < triangles.length; cell++) {
    if (triangleArea(mesh, cell) < 0) mesh.triangles.subarray(3 * cell + 1, 3 * cell + 3).reverse();
  }
  return { kind: 'triangles', ...mesh, twins: new Int32Array(0), sides: new Map() };
}

export function locatorOf(cells: Cells): Locator {
  return cells.triangles.length > 0 ? createLocator(searchable(cells)) : () => -1;
}

/** The Delaunay surface through scattered points. */
export function surfaceThrough(x: Float64Array, y: Float64Array, values: Float64Array): Surface {
  const local = new Float64Array(2 * x.length).map((_, i) =>
    i % 2 ? y[i >> 1] - y[0] : x[i >> 1] - x[0],
  );
  return { x, y, triangles: new Int32Array(new Delaunator(local).triangles), on: 'nodes', values };
}

function isSliver(mesh: TriangleMesh, cell: number): boolean {
  const { x, y, triangles } = mesh;
  const [a, b, c] = [triangles[3 * cell], triangles[3 * cell + 1], triangles[3 * cell + 2]];
  const squared = (p: number, q: number) => (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2;
  return (
    2 * triangleArea(mesh, cell) < SLIVER * Math.max(squared(a, b), squared(b, c), squared(c, a))
  );
}

function interpolator(surface: Surface, nearest: Nearest): (x: number, y: number) => number {
  const mesh = searchable(surface);
  const locate = locatorOf(mesh);
  return (x, y) => {
    const cell = locate(x, y);
    if (cell < 0) return NaN;
    if (surface.on === 'cells') return surface.values[cell];
    // Along the hull, slivers join far points within a millimetre of a near one.
    const coincident = isSliver(mesh, cell) ? nearest(x, y, SLIVER) : NaN;
    if (!Number.isNaN(coincident)) return coincident;
    return barycentric(mesh, cell, x, y).reduce(
      (sum, weight, corner) =>
        Math.abs(weight) < 1e-12
          ? sum
          : sum + weight * surface.values[mesh.triangles[3 * cell + corner]],
      0,
    );
  };
}

/** The value of the nearest point within a share of the surface's median spacing, or NaN. */
type Nearest = (x: number, y: number, share: number) => number;

function nearestPoints(surface: Surface): Nearest {
  const { x, y, triangles, values } = surface;
  if (surface.on === 'cells' || triangles.length === 0) return () => NaN;
  const areas = new Float64Array(triangles.length / 3)
    .map((_, cell) => Math.abs(triangleArea(surface, cell)))
    .sort();
  const reach = Math.sqrt(2 * areas[areas.length >> 1]);
  const index = new Flatbush(x.length);
  x.forEach((_, point) => index.add(x[point], y[point]));
  index.finish();
  return (px, py, share) =>
    values[index.neighbors(px, py, 1, share * reach, (point) => !Number.isNaN(values[point]))[0]] ??
    NaN;
}

/** Calls `visit` at the centres of the triangles of a cell that is divided n times along each side. */
function forEachPart(
  { x, y, triangles }: Cells,
  cell: number,
  n: number,
  visit: (dx: number, dy: number) => void,
): void {
  const [a, b, c] = triangles.subarray(3 * cell, 3 * cell + 3);
  const at = (s: number, t: number) =>
    visit((s * (x[b] - x[a]) + t * (x[c] - x[a])) / n, (s * (y[b] - y[a]) + t * (y[c] - y[a])) / n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; i + j < n; j++) {
      at(i + 1 / 3, j + 1 / 3);
      if (i + j < n - 1) at(i + 2 / 3, j + 2 / 3);
    }
  }
}

export function sampleSurface(surface: Surface, mesh: Cells, sampling: Sampling): Sampled {
  const { x, y, triangles } = mesh;
  let indexed: Nearest | undefined;
  const nearest: Nearest = (px, py, share) => (indexed ??= nearestPoints(surface))(px, py, share);
  const valueAt = interpolator(surface, nearest);
  const planes = new CellPlanes(mesh);
  let holedCell: number | undefined;
  if (sampling.average && surface.on === 'nodes') {
    const locate = locatorOf(mesh);
    const counts = new Int32Array(triangles.length / 3);
    surface.x.forEach((px, point) => {
      const cell = locate(px, surface.y[point]);
      if (cell >= 0) counts[cell]++;
    });
    counts.forEach((count, cell) => {
      if (count < LEAST_POINTS) return;
      const origin = triangles[3 * cell];
      forEachPart(
        mesh,
        cell,
        Math.min(MAX_DIVISIONS, Math.ceil(Math.sqrt(4 * count))),
        (dx, dy) => {
          const z = valueAt(x[origin] + dx, y[origin] + dy);
          if (Number.isNaN(z)) holedCell ??= cell;
          else planes.add(cell, dy, new Run().add(dx, z));
        },
      );
    });
  }

  const points = x.map((px, node) => valueAt(px, y[node]));
  const nodes = planes.nodeMeans(points);
  for (const node of sampling.sharpNodes ?? []) nodes[node] = points[node];
  const nearby = points.map((value, node) =>
    Number.isNaN(value) ? nearest(x[node], y[node], 1) : NaN,
  );
  if (!sampling.byCell) return { nodes, nearby, holedCell };
  const middleY = centres(y, triangles);
  const cells = centres(x, triangles).map((px, cell) =>
    Number.isNaN(planes.mean(cell)) ? valueAt(px, middleY[cell]) : planes.mean(cell),
  );
  return { nodes, nearby, cells, holedCell };
}
