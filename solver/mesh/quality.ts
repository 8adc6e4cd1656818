import { describePoint } from '../input-error';
import { rounded } from '../rounded';
import { cellCount, centroid, triangleArea, type TriangleMesh } from './mesh';

export interface CellShape {
  /** In degrees. */
  smallestAngle: number;
  largestAngle: number;
  /** The radius of the inscribed circle. At a given wave speed, the time step is in proportion. */
  inradius: number;
  shortestEdge: number;
  perimeter: number;
}

export interface LimitingCell extends CellShape {
  cell: number;
  /** Its centroid. */
  position: [number, number];
  /** Its time step over that of the median cell, in the same water. */
  stepShare: number;
}

export interface Spread {
  min: number;
  median: number;
  max: number;
}

export interface MeshQuality {
  cells: number;
  area: number;
  /** Of each cell's mean edge. */
  edgeLength: Spread;
  inradius: Spread;
  /** Of each cell's smallest angle, in degrees. */
  smallestAngle: Spread;
  /** How many cells have an angle under `THIN_ANGLE`. */
  thinCells: number;
  /** The cells of the smallest inradius, the smallest first. */
  limiting: LimitingCell[];
}

/** In degrees. */
export const THIN_ANGLE = 25;

/** A cell whose time step is under this share of the median cell's is worth a warning. */
const WARNING_SHARE = 1 / 50;

export function cellShape(mesh: TriangleMesh, cell: number): CellShape {
  const { x, y, triangles } = mesh;
  const edge = (j: number) => {
    const from = triangles[3 * cell + j];
    const to = triangles[3 * cell + ((j + 1) % 3)];
    return Math.sqrt((x[to] - x[from]) ** 2 + (y[to] - y[from]) ** 2);
  };
  const [a, b, c] = [edge(0), edge(1), edge(2)];
  const area = triangleArea(mesh, cell);
  const angleFacing = (length: number) =>
    (Math.atan2(4 * area, a * a + b * b + c * c - 2 * length * length) * 180) / Math.PI;
  return {
    smallestAngle: angleFacing(Math.min(a, b, c)),
    largestAngle: angleFacing(Math.max(a, b, c)),
    inradius: (2 * area) / (a + b + c),
    shortestEdge: Math.min(a, b, c),
    perimeter: a + b + c,
  };
}

function spreadOf(sorted: Float64Array): Spread {
  return { min: sorted[0], median: sorted[sorted.length >> 1], max: sorted[sorted.length - 1] };
}

/** Measures any triangle mesh, and finds the `listed` cells that most limit the time step. */
export function meshQuality(mesh: TriangleMesh, listed = 10): MeshQuality {
  const cells = cellCount(mesh);
  const [edges, inradii, angles] = [0, 1, 2].map(() => new Float64Array(cells));
  let area = 0;
  let thinCells = 0;
  for (let cell = 0; cell < cells; cell++) {
    const shape = cellShape(mesh, cell);
    edges[cell] = shape.perimeter / 3;
    inradii[cell] = shape.inradius;
    angles[cell] = shape.smallestAngle;
    area += triangleArea(mesh, cell);
    if (shape.smallestAngle < THIN_ANGLE) thinCells++;
  }

  const sortedInradii = inradii.slice().sort();
  const inradius = spreadOf(sortedInradii);
  const cutOff = sortedInradii[Math.min(listed, cells) - 1];
  const narrowest: number[] = [];
  for (let cell = 0; cell < cells; cell++) if (inradii[cell] <= cutOff) narrowest.push(cell);
  const limiting = narrowest
    .sort((a, b) => inradii[a] - inradii[b])
    .slice(0, listed)
    .map((cell) => ({
      cell,
      position: centroid(mesh, cell),
      stepShare: inradii[cell] / inradius.median,
      ...cellShape(mesh, cell),
    }));

  const edgeLength = spreadOf(edges.sort());
  const smallestAngle = spreadOf(angles.sort());
  return { cells, area, edgeLength, inradius, smallestAngle, thinCells, limiting };
}

/** Says where a cell is far narrower than the rest, in coordinates with `metres` to a unit. */
export function qualityWarnings({ limiting: [worst] }: MeshQuality, metres = 1): string[] {
  if (!worst || worst.stepShare >= WARNING_SHARE) return [];
  const [x, y] = worst.position;
  return [
    `The cell at ${describePoint(x / metres, y / metres)} limits the time step: when wet, it needs ` +
      `${rounded(1 / worst.stepShare, 2)} steps for each step of a typical cell. Its shortest edge is ` +
      `${rounded(worst.shortestEdge, 2)} m and its smallest angle ${rounded(worst.smallestAngle, 2)}°. ` +
      'Unless that detail matters, remove close points and sharp corners there.',
  ];
}
