import { quote } from '../formats/lines';
import { boxAround, findTwist, indexBoxes } from '../mesh/generate/geometry';
import type { Point } from '../mesh/generate/request';
import { locatorOf } from '../terrain/sample-surface';
import { listNames, sameName } from './choose';
import type { BuildContext } from './context';
import { polygonsOf, readFeatures } from './features';
import type { AreaInput } from './schema';

/** Whether a point lies in an area. Its border, to within rounding, belongs to it. */
export type Area = (x: number, y: number) => boolean;
export type { Point };

const ROUNDING = 16 * Number.EPSILON;

export function circleArea([centreX, centreY]: Point, radius: number): Area {
  const reach = radius + ROUNDING * (Math.max(Math.abs(centreX), Math.abs(centreY)) + radius);
  return (x, y) => (x - centreX) ** 2 + (y - centreY) ** 2 <= reach * reach;
}

/** Bounds the index where many edges each cross many bands. */
const MAX_BANDS_PER_EDGE = 16;

/**
 * The inside of rings by the even-odd rule, so a ring within a ring is a hole. Edges are filed in
 * horizontal bands, and a point meets only those of its band.
 */
export function polygonArea(rings: readonly (readonly Point[])[]): Area {
  const edges = rings.flatMap((ring) =>
    ring.map(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length];
      return { ax, ay, bx, by, length: Math.hypot(bx - ax, by - ay) };
    }),
  );
  let [west, south, east, north, climb] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (const { ax, ay, by } of edges) {
    [west, east] = [Math.min(west, ax), Math.max(east, ax)];
    [south, north] = [Math.min(south, ay), Math.max(north, ay)];
    climb += Math.abs(by - ay);
  }
  const slack = ROUNDING * Math.max(-west, east, -south, north);
  const height = north - south || 1;
  const bandCount = Math.ceil(edges.length * Math.min(1, (MAX_BANDS_PER_EDGE * height) / climb));
  const bandOf = (y: number) =>
    Math.max(0, Math.min(bandCount - 1, Math.floor(((y - south) / height) * bandCount)));
  const bands = Array.from({ length: bandCount }, (): typeof edges => []);
  for (const edge of edges) {
    const last = bandOf(Math.max(edge.ay, edge.by) + slack);
    for (let band = bandOf(Math.min(edge.ay, edge.by) - slack); band <= last; band++) {
      bands[band].push(edge);
    }
  }

  return (x, y) => {
    if (x < west - slack || x > east + slack || y < south - slack || y > north + slack)
      return false;
    let inside = false;
    for (const { ax, ay, bx, by, length } of bands[bandOf(y)]) {
      const side = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
      if (Math.abs(side) <= slack * length && length > 0) {
        const along = ((bx - ax) * (x - ax) + (by - ay) * (y - ay)) / length;
        if (along >= -slack && along <= length + slack) return true;
      }
      if (ay > y !== by > y && side > 0 === by > ay) inside = !inside;
    }
    return inside;
  };
}

/** The polygons of a file, and which of them have held a point that was asked about. */
export interface PolygonUse {
  place: string;
  polygons: { rings: Point[][] }[];
  met: Set<number>;
}

/** Finds the last of some polygons that holds a point, or -1. They may overlap. */
export function polygonFinder(
  polygons: PolygonUse['polygons'],
  place: string,
  context: BuildContext,
): (x: number, y: number) => number {
  const met = new Set<number>();
  context.polygonUses.push({ place, polygons, met });
  const search = indexBoxes(polygons.map(({ rings }) => boxAround(rings[0])));
  const areas: (Area | undefined)[] = [];
  return (x, y) => {
    const slack = ROUNDING * (Math.abs(x) + Math.abs(y));
    const holds = (i: number) => (areas[i] ??= polygonArea(polygons[i].rings))(x, y);
    const found = search([x - slack, y - slack, x + slack, y + slack]).filter(holds);
    for (const polygon of found) met.add(polygon);
    return Math.max(-1, ...found);
  };
}

function materialArea(wanted: (string | number)[], place: string, context: BuildContext): Area {
  const { mesh, materials = [] } = context.mesh;
  if (mesh.kind !== 'triangles' || materials.length === 0) {
    throw context.error(place, 'The mesh has no materials.', 'Give a polygon, a circle or a file.');
  }
  const locators = wanted.map(String).flatMap((given) => {
    const named = materials.filter(({ name }) => name !== undefined && sameName(name, given));
    const numbered = materials.filter(({ id }) => String(id) === given);
    const found = numbered.length > 0 ? numbered : named;
    if (found.length > 0)
      return found.map((material) => locatorOf({ ...mesh, triangles: material.triangles() }));
    const known = listNames(
      materials.map(({ id, name }) => (name ? `${name} (${id})` : String(id))),
    );
    throw context.error(
      place,
      `The mesh has no material ${quote(given)}.`,
      `Its materials are ${known}.`,
    );
  });
  return (x, y) => locators.some((locate) => locate(x, y) >= 0);
}

/** Corners that are listed out of order make a bow tie, with half of the area that was meant. */
export function refuseTwisted(ring: Point[], place: string, context: BuildContext): void {
  const twist = findTwist(ring);
  if (!twist) return;
  const problem = `The polygon crosses itself near ${context.frame.describe(...twist.at)}.`;
  context.refuseAt(place, problem, 'List its points in their order around the edge.', ...twist.at);
}

/** No area is everywhere. One whose problem is noted in the context is everywhere too. */
export async function resolveArea(
  input: AreaInput | undefined,
  place: string,
  context: BuildContext,
): Promise<Area> {
  const everywhere = () => true;
  if (input === undefined) return everywhere;
  if (Array.isArray(input)) {
    refuseTwisted(input, place, context);
    return polygonArea([input]);
  }
  if ('circle' in input) return circleArea(input.circle, input.radius);
  const area = await context.attempt(async (): Promise<Area> => {
    if ('material' in input)
      return materialArea([input.material].flat(), `${place}.material`, context);
    const polygons = polygonsOf(
      await readFeatures(input, place, context),
      input.file,
      place,
      context,
    );
    const find = polygonFinder(polygons, place, context);
    return (x, y) => find(x, y) >= 0;
  });
  return area ?? everywhere;
}
