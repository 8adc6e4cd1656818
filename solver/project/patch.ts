/** How much of each cell an area covers. */
import { boxAround, indexBoxes, ringEdges } from '../mesh/generate/geometry';
import { centroid, triangleArea, type TriangleMesh } from '../mesh/mesh';
import { unionArea } from '../mesh/union-area';
import type { Patch } from '../model/forcing';
import { polygonArea, refuseTwisted, resolveArea, type Point } from './area';
import type { BuildContext } from './context';
import { shapesOf } from './generated-mesh';
import type { AreaInput } from './schema';

type Rings = readonly (readonly Point[])[];

const CIRCLE_SIDES = 256;
/** A smaller share of a cell is the rounding of a border that runs along its edge. */
const SLIVER = 1e-9;

/** A polygon with the circle's own area. */
export function ringOfCircle([x, y]: Point, radius: number): Point[] {
  const turn = (2 * Math.PI) / CIRCLE_SIDES;
  const reach = radius * Math.sqrt(turn / Math.sin(turn));
  return Array.from({ length: CIRCLE_SIDES }, (_, i) => [
    x + reach * Math.cos(i * turn),
    y + reach * Math.sin(i * turn),
  ]);
}

/** A ring cut to a triangle by Sutherland and Hodgman's method, about the triangle's first corner. */
function clip(ring: readonly Point[], corners: Point[]): Point[] {
  const local = ([x, y]: Point): Point => [x - corners[0][0], y - corners[0][1]];
  let kept = ring.map(local);
  corners.map(local).forEach(([ax, ay], i, all) => {
    const [bx, by] = all[(i + 1) % 3];
    const side = ([x, y]: Point) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    const clipped: Point[] = [];
    kept.forEach((p, j) => {
      const q = kept[(j + 1) % kept.length];
      if (side(p) >= 0) clipped.push(p);
      if (side(p) >= 0 === side(q) >= 0) return;
      const share = side(p) / (side(p) - side(q));
      clipped.push([p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])]);
    });
    kept = clipped;
  });
  return kept;
}

/** The m² of a cell under polygons, which may overlap. Only cells near a polygon's border are clipped. */
function coverOf(polygons: Rings[], mesh: TriangleMesh): (cell: number) => number {
  const search = indexBoxes(polygons.map(([outer]) => boxAround(outer)));
  const insides = polygons.map(polygonArea);
  const borders = polygons.map((rings) =>
    indexBoxes(rings.flatMap(ringEdges).map((edge) => boxAround(edge))),
  );
  return (cell) => {
    const nodes = [...mesh.triangles.subarray(3 * cell, 3 * cell + 3)];
    const corners = nodes.map((node): Point => [mesh.x[node], mesh.y[node]]);
    const box = boxAround(corners);
    const parts: Point[][][] = [];
    for (const i of search(box)) {
      if (borders[i](box).length > 0) parts.push(polygons[i].map((ring) => clip(ring, corners)));
      else if (insides[i](...centroid(mesh, cell))) return Infinity;
    }
    return unionArea(parts);
  };
}

/** No area is the whole mesh. @throws InputError if the area misses the mesh. */
export async function resolvePatch(
  input: AreaInput | undefined,
  place: string,
  mesh: TriangleMesh,
  context: BuildContext,
): Promise<Patch> {
  let cover: (cell: number) => number;
  if (input === undefined || 'material' in input) {
    const holds = await resolveArea(input, place, context);
    cover = (cell) => (holds(...centroid(mesh, cell)) ? Infinity : 0);
  } else {
    if (Array.isArray(input)) refuseTwisted(input, place, context);
    const polygons = (await shapesOf(input, place, context)).map((shape) =>
      'rings' in shape ? shape.rings : [ringOfCircle(shape.circle, shape.radius)],
    );
    cover = coverOf(polygons, mesh);
  }
  const cells: number[] = [];
  const areas: number[] = [];
  for (let cell = 0; cell < mesh.triangles.length / 3; cell++) {
    const whole = triangleArea(mesh, cell);
    const covered = cover(cell);
    if (covered < SLIVER * whole) continue;
    cells.push(cell);
    areas.push(covered > (1 - SLIVER) * whole ? whole : covered);
  }
  if (cells.length === 0)
    throw context.error(place, 'The area covers no part of the mesh.', 'Move it onto the mesh.');
  return { cells: Int32Array.from(cells), areas: Float64Array.from(areas) };
}
