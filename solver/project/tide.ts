/** A boundary's tide: the sum of f·A·cos(ωt + V − φ) over its constituents. */
import { nextHalfEdge, type TriangleMesh } from '../mesh/mesh';
import type { Constituent, Tide } from '../model/boundary';
import { rounded } from '../rounded';
import type { Point } from './area';
import { listNames } from './choose';
import type { BuildContext } from './context';
import { resolveField, resolveHeights } from './field';
import type { TideInput } from './schema-physics';
import { readTideTable, shortestTurn, type Harmonic } from './tide-table';

/** The speeds in degrees an hour of the mean Moon and Sun, and of the lunar perigee. */
const [MOON, SUN, PERIGEE] = [0.5490165, 0.0410686, 0.0046418];
const LUNAR_DAY = 15 - MOON + SUN;

/** Doodson's multiples of the lunar day's speed and of those three. */
const DOODSON: Record<string, number[]> = {
  SA: [0, 0, 1, 0],
  SSA: [0, 0, 2, 0],
  MM: [0, 1, 0, -1],
  MF: [0, 2, 0, 0],
  Q1: [1, -2, 0, 1],
  O1: [1, -1, 0, 0],
  P1: [1, 1, -2, 0],
  K1: [1, 1, 0, 0],
  '2N2': [2, -2, 0, 2],
  MU2: [2, -2, 2, 0],
  N2: [2, -1, 0, 1],
  NU2: [2, -1, 2, -1],
  M2: [2, 0, 0, 0],
  L2: [2, 1, 0, -1],
  S2: [2, 2, -2, 0],
  K2: [2, 2, 0, 0],
  MN4: [4, -1, 0, 1],
  M4: [4, 0, 0, 0],
  MS4: [4, 2, -2, 0],
  M6: [6, 0, 0, 0],
};

type Entry = NonNullable<TideInput['constituents']>[number];

function periodOf({ name = '', period }: Entry, place: string, context: BuildContext): number {
  const multiples = DOODSON[name.toUpperCase()];
  if (!multiples) {
    if (period) return period;
    throw context.error(
      place,
      name ? `The period of "${name}" is not known.` : 'The constituent has no period.',
      `Give its "period" in seconds under "constituents", or one of the names ${listNames(Object.keys(DOODSON))}.`,
    );
  }
  const speeds = [LUNAR_DAY, MOON, SUN, PERIGEE];
  const own = (360 * 3600) / speeds.reduce((sum, speed, i) => sum + multiples[i] * speed, 0);
  if (period && Math.abs(period / own - 1) > 0.05)
    context.warn(`${place}.period`, `It is ${period} s, and that of ${name} is ${rounded(own)} s.`);
  return period ?? own;
}

async function givenHarmonic(entry: Entry, place: string, context: BuildContext) {
  const amplitude = await resolveHeights(entry.amplitude!, `${place}.amplitude`, context, {
    allows: (value) => value >= 0,
    remedy: 'Give an amplitude of zero or more, and turn the phase by 180°.',
  });
  const phase = await resolveField(entry.phase!, `${place}.phase`, context);
  return (x: number, y: number): Harmonic => ({ amplitude: amplitude(x, y), phase: phase(x, y) });
}

/** `harmonics` are at the start and the end of each edge. */
function constituentOf(entry: Entry, period: number, harmonics: Harmonic[]): Constituent {
  const { nodalFactor = 1, equilibrium = 0 } = entry;
  const phases = harmonics.map(({ phase }, end) => {
    const start = harmonics[end - (end % 2)].phase;
    return start + shortestTurn(start, phase);
  });
  return {
    period,
    amplitude: Float64Array.from(harmonics, ({ amplitude }) => nodalFactor * amplitude),
    phase: Float64Array.from(phases, (phase) => ((phase - equilibrium) * Math.PI) / 180),
  };
}

/** @throws InputError */
export async function buildTide(
  { constituents: listed = [], table, ramp = 0 }: TideInput,
  edges: Int32Array,
  place: string,
  { x, y, triangles }: TriangleMesh,
  context: BuildContext,
): Promise<Tide> {
  const ends = [...edges]
    .flatMap((edge) => [triangles[edge], triangles[nextHalfEdge(edge)]])
    .map((node): Point => [x[node], y[node]]);
  const tabled = table
    ? await readTideTable(table, ends, `${place}.table`, context)
    : new Map<string, Harmonic[]>();

  const constituents: Constituent[] = [];
  const names = new Set<string>();
  for (const [index, entry] of listed.entries()) {
    const at = `${place}.constituents[${index}]`;
    const name = entry.name?.toUpperCase() ?? at;
    let harmonics = tabled.get(name);
    if (names.has(name) || (harmonics && entry.amplitude !== undefined))
      throw context.error(at, `${entry.name} is given twice.`, 'Give its amplitude once.');
    names.add(name);
    if (entry.amplitude !== undefined) {
      const harmonicAt = await givenHarmonic(entry, at, context);
      harmonics = ends.map((end) => harmonicAt(...end));
    }
    if (!harmonics) {
      const remedy = 'Give "amplitude" and "phase", or a "table" that has its name.';
      throw context.error(at, 'The constituent has no amplitude.', remedy);
    }
    constituents.push(constituentOf(entry, periodOf(entry, at, context), harmonics));
  }
  const undated = listed.some(({ equilibrium }) => equilibrium === undefined);
  const unlisted = [...tabled].filter(([name]) => !names.has(name));
  for (const [name, harmonics] of unlisted)
    constituents.push(constituentOf({}, periodOf({ name }, `${place}.table`, context), harmonics));
  if (context.clock.startDate && (undated || unlisted.length > 0)) {
    context.warn(
      place,
      'Phases count from time zero, whatever its date. For Greenwich phases, give each constituent its "equilibrium" argument and "nodalFactor" at that date.',
    );
  }
  return { constituents, ramp };
}
