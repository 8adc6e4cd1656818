/** Tidal constituents at points, brought to the nodes of a boundary. */
import { WGS84 } from '../formats/crs/crs';
import { boxOf } from '../formats/extent';
import { readTextBytes } from '../formats/files';
import { readTidePoints, type TidePoint } from '../formats/series/tide-points';
import { decodeText } from '../formats/text';
import { rounded } from '../rounded';
import type { Point } from './area';
import type { BuildContext } from './context';
import { unitFactor } from './frame';
import type { TideFile } from './schema-values';

export type Harmonic = Pick<TidePoint, 'amplitude' | 'phase'>;

/** A node may lie this share of the boundary's extent from the table's points without a warning. */
const FAR = 0.25;

/** From one angle to another in degrees, the short way round. */
export function shortestTurn(from: number, to: number): number {
  return to - from - 360 * Math.round((to - from) / 360);
}

/** Linear between the nearest point and the nearest on the node's other side, if there is one. */
function harmonicAt(points: TidePoint[], [x, y]: Point): Harmonic & { gap: number } {
  const distance = (point: TidePoint) => Math.hypot(point.x - x, point.y - y);
  const nearest = (among: TidePoint[]) =>
    among.reduce((best, point) => (distance(point) < distance(best) ? point : best));
  const a = nearest(points);
  const shareTo = (b: TidePoint) =>
    ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / ((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
  const beyond = points.filter((point) => shareTo(point) > 0);
  if (beyond.length === 0) return { ...a, gap: distance(a) };
  const b = nearest(beyond);
  const share = shareTo(b);
  return {
    amplitude: a.amplitude + share * (b.amplitude - a.amplitude),
    phase: a.phase + share * shortestTurn(a.phase, b.phase),
    gap: Math.hypot(a.x + share * (b.x - a.x) - x, a.y + share * (b.y - a.y) - y),
  };
}

/**
 * Each constituent of the table, by its name in capitals, at each of the nodes.
 *
 * @throws InputError
 */
export async function readTideTable(
  named: TideFile,
  nodes: Point[],
  place: string,
  context: BuildContext,
): Promise<Map<string, Harmonic[]>> {
  const path = await context.files.use(named.file, place);
  const table = readTidePoints(path, decodeText(readTextBytes(path)), named.decimal);
  const box = boxOf(
    table.points.map(({ x }) => x),
    table.points.map(({ y }) => y),
  );
  const crs = table.lonLat ? WGS84 : undefined;
  const { heightUnit } = named;
  const found = { box, crs, heightMetres: table.amplitudeMetres };
  const placement = await context.frame.place(named, found, place);
  const factor = heightUnit
    ? unitFactor(heightUnit, 'length', `${place}.heightUnit`, context)
    : (table.amplitudeMetres ?? placement.heightFactor());

  const byName = new Map<string, TidePoint[]>();
  for (const point of table.points) {
    const [x, y] = placement.toModel(point.x, point.y);
    const name = point.name.toUpperCase();
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)!.push({ ...point, x, y, amplitude: factor * point.amplitude });
  }
  const [west, south, east, north] = boxOf(
    nodes.map(([x]) => x),
    nodes.map(([, y]) => y),
  );
  const harmonics = new Map<string, Harmonic[]>();
  for (const [name, points] of byName) {
    const values = nodes.map((node) => harmonicAt(points, node));
    const far = values.findIndex(({ gap }) => gap > FAR * Math.hypot(east - west, north - south));
    if (far >= 0) {
      const gap = rounded(values[far].gap, 3);
      const where = context.frame.describe(...nodes[far]);
      context.warn(place, `The boundary at ${where} lies ${gap} m from the points of ${name}.`);
    }
    harmonics.set(name, values);
  }
  return harmonics;
}
