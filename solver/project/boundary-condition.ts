/** What a boundary of a project imposes on its edges. */
import { centroid, nextHalfEdge, type TriangleMesh } from '../mesh/mesh';
import type { BoundaryCondition, Rating } from '../model/boundary';
import type { Model } from '../model/model';
import type { TimeSeries } from '../model/series';
import { rounded } from '../rounded';
import type { BuildContext } from './context';
import { warnIfInFeet } from './feet';
import type { Friction } from './friction';
import type { BoundaryInput } from './schema-physics';
import { readRating, resolveSeries } from './series';
import { buildTide } from './tide';

export type Ground = Friction & Pick<Model, 'mesh' | 'bed'>;

type Key = 'value' | 'tide' | 'slope' | 'table';

/** The keys that each type takes. It needs one of them, unless it is a wave. */
const KEYS: Record<BoundaryCondition['type'], Key[]> = {
  wall: [],
  free: [],
  farField: [],
  discharge: ['value'],
  level: ['value', 'tide'],
  wave: ['value', 'tide'],
  normalDepth: ['slope'],
  rating: ['table'],
};

const MEANINGS = {
  value: 'a number or a series',
  slope: 'the slope of the water surface downstream',
  table: '[[level, discharge], ...] or { "file": ... }',
  tide: 'its constituents',
};

/** A steeper outlet is likely to be a percentage, or the run of a ratio. */
const STEEPEST = 0.2;

function checkKeys(entry: BoundaryInput, place: string, context: BuildContext): void {
  const { type = 'wall' } = entry;
  const keys = KEYS[type];
  for (const key of Object.keys(MEANINGS) as Key[]) {
    if (entry[key] === undefined || keys.includes(key)) continue;
    const takers = Object.entries(KEYS).filter(([, own]) => own.includes(key));
    const types = takers.map(([name]) => `"${name}"`).join(' or ');
    const remedy = `Remove it, or set "type" to ${types}.`;
    context.refuse(`${place}.${key}`, `A ${type} boundary has no ${key}.`, remedy);
  }
  if (type !== 'wave' && keys.length > 0 && keys.every((key) => entry[key] === undefined)) {
    const problem = `A ${type} boundary needs "${keys[0]}".`;
    throw context.error(`${place}.${keys[0]}`, problem, `Give ${MEANINGS[keys[0]]}.`);
  }
}

async function buildRating(
  table: NonNullable<BoundaryInput['table']>,
  place: string,
  context: BuildContext,
): Promise<Rating> {
  const inline = Array.isArray(table);
  const rows = inline ? table : await readRating(table, place, context);
  const fault = (row: number, problem: string, remedy: string) =>
    inline
      ? context.error(`${place}[${row}]`, problem, remedy)
      : context.error(place, `${table.file}, record ${row + 1}: ${problem}`, remedy);
  if (rows.length < 2) throw fault(0, 'A rating needs two points.', 'Add more rows.');
  rows.forEach(([level, discharge], row) => {
    if (discharge < 0)
      throw fault(row, `The discharge is ${discharge}.`, 'Give the outflow, which is positive.');
    if (row === 0) return;
    const [lower, less] = rows[row - 1];
    if (level <= lower) {
      const remedy = 'Give [level, discharge] pairs from the lowest level up, each level once.';
      throw fault(row, `The level ${level} m does not lie above ${lower} m.`, remedy);
    }
    if (discharge < less) {
      const problem = `The rating falls from ${less} to ${discharge} m³/s as the level rises to ${level} m.`;
      throw fault(row, problem, 'Give discharges that rise with the level.');
    }
  });
  return {
    levels: Float64Array.from(rows, ([level]) => level),
    discharges: Float64Array.from(rows, ([, discharge]) => discharge),
  };
}

function lowestBed(mesh: TriangleMesh, bed: Float64Array, edges: Int32Array): number {
  const at = (edge: number) => bed[mesh.triangles[edge]];
  return [...edges].reduce(
    (low, edge) => Math.min(low, at(edge), at(nextHalfEdge(edge))),
    Infinity,
  );
}

/** The lowest of the points that bear on the run. */
function lowestValue({ times, values }: TimeSeries, end: number): number {
  const bears = (i: number) => !(times[i + 1] <= 0) && !(times[i - 1] >= end);
  return values.reduce((low, value, i) => (bears(i) ? Math.min(low, value) : low), Infinity);
}

function refuseSmoothBed(
  mesh: TriangleMesh,
  { manning, chezy, nikuradse }: Friction,
  edges: Int32Array,
  place: string,
  context: BuildContext,
): void {
  const smooth = edges
    .map((edge) => Math.floor(edge / 3))
    .find((cell) => !(manning[cell] || chezy?.[cell] || nikuradse?.[cell]));
  if (smooth === undefined) return;
  const position = centroid(mesh, smooth);
  const problem = `There is no friction at ${context.frame.describe(...position)}, and so no normal depth.`;
  context.refuseAt(place, problem, 'Give "friction" along the boundary.', ...position);
}

/** @throws InputError */
export async function buildCondition(
  entry: BoundaryInput,
  edges: Int32Array,
  place: string,
  ground: Ground,
  context: BuildContext,
): Promise<BoundaryCondition> {
  checkKeys(entry, place, context);
  const { type = 'wall', value } = entry;
  const { mesh } = ground;
  if (type === 'wall' || type === 'free' || type === 'farField') return { type };
  // The settings refuse the other types on an interval.
  if (mesh.kind !== 'triangles') return { type: 'wall' };

  const series = (quantity: 'discharge' | 'length') =>
    resolveSeries(value ?? 0, `${place}.value`, context, { quantity });
  const checkLevel = (key: Key, what: string, level: number) => {
    const bed = lowestBed(mesh, ground.bed.nodes, edges);
    warnIfInFeet(level, bed, `${place}.${key}`, context);
    if (edges.length === 0 || level >= bed) return;
    const [given, floor] = [level, bed].map((height) => rounded(height));
    const warning = `${what} ${given} m, below the bed, whose lowest point on this boundary is at ${floor} m. Levels are elevations, not depths.`;
    context.warn(`${place}.${key}`, warning);
  };

  if (type === 'discharge') return { type, discharge: await series('discharge') };
  if (type === 'normalDepth') {
    refuseSmoothBed(mesh, ground, edges, place, context);
    if (entry.slope! > STEEPEST) {
      const warning = `It is ${entry.slope} m a metre. A slope of 0.5%, or of 1 in 200, is 0.005.`;
      context.warn(`${place}.slope`, warning);
    }
    return { type, slope: entry.slope! };
  }
  if (type === 'rating') {
    const rating = await buildRating(entry.table!, `${place}.table`, context);
    const flowing = rating.levels.find((_, row) => rating.discharges[row] > 0);
    checkLevel('table', 'The rating has a flow at', flowing ?? Infinity);
    return { type, rating };
  }
  const tide = entry.tide && (await buildTide(entry.tide, edges, `${place}.tide`, mesh, context));
  if (type === 'wave' && value === undefined) return { type, tide };
  const level = await series('length');
  checkLevel('value', 'The level falls to', lowestValue(level, context.clock.end));
  return { type, level, tide };
}
