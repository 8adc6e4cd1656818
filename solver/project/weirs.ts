/** A project's weirs and levees, on the edges nearest to their crests. */
import { FOOT } from '../formats/units';
import { nextHalfEdge, type TriangleMesh } from '../mesh/mesh';
import type { Breach, Weir } from '../model/structure';
import { BROAD_CRESTED } from '../physics/weir';
import { rounded } from '../rounded';
import { footOnLine } from '../terrain/line-edges';
import type { BuildContext } from './context';
import { crestLevels } from './crests';
import { warnIfInFeet } from './feet';
import { snapLine } from './flows';
import type { Project } from './schema';
import type { WeirInput } from './schema-physics';
import { warnOfStrays, weirSides } from './weir-sides';

/** An edge of a weir. Its ends have the nearest point of the line that was drawn. */
interface Span {
  edge: number;
  length: number;
  ends: { node: number; along: number; piece: number; foot: number[] }[];
}

interface Wall {
  spans: Span[];
  crest: Float64Array;
  lengths: number[];
  bed: Float64Array;
}

/** Metres by which the crest between two nodes may differ from the edge's without a warning. */
const CREST_TOLERANCE = 0.1;

/** In √m/s. An ogee spillway has 2.2, and the same coefficients in feet start at 2.5. */
const GREATEST_COEFFICIENT = 2.4;

/** An edge square to the line stands for none of it, and is given this share of its own length. */
const LEAST_SHARE = 1e-6;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function spanOf({ x, y, triangles }: TriangleMesh, edge: number, line: number[][]): Span {
  const [p, q] = [triangles[edge], triangles[nextHalfEdge(edge)]];
  return {
    edge,
    length: Math.hypot(x[q] - x[p], y[q] - y[p]),
    ends: [p, q].map((node) => ({ node, ...footOnLine(line, x[node], y[node]) })),
  };
}

/** The length of the line that an edge stands for. A closed line's two ends are one point. */
function lineLength({ length, ends: [start, end] }: Span): number {
  const along = Math.abs(end.along - start.along);
  const chord = Math.hypot(end.foot[0] - start.foot[0], end.foot[1] - start.foot[1]);
  return along > 2 * length ? chord : along;
}

/** The line's own points between the ends of a span, and a few more, with their shares of the way. */
function pointsWithin({ length, ends }: Span, line: number[][]) {
  const [start, end] = ends;
  const reach = end.along - start.along;
  if (!(reach > 0 && reach <= 2 * length)) return [];
  const path = [start.foot, ...line.slice(start.piece + 1, end.piece + 1), end.foot];
  let passed = 0;
  return path.slice(1).flatMap((b, i) => {
    const a = path[i];
    const [from, piece] = [passed, Math.hypot(b[0] - a[0], b[1] - a[1])];
    passed += piece;
    return [0.25, 0.5, 0.75, 1].map((part) => ({
      point: a.map((value, axis) => value + part * (b[axis] - value)),
      share: (from + part * piece) / reach,
    }));
  });
}

/** The crest at the ends of each span. It warns of a notch or a step that lies between them. */
async function crestOf(
  entry: WeirInput,
  spans: Span[],
  line: number[][],
  place: string,
  context: BuildContext,
): Promise<Float64Array> {
  const feet = spans.flatMap(({ ends }) => ends.map(({ foot }) => foot));
  const within = spans.flatMap((span, i) =>
    pointsWithin(span, line).map((found) => ({ ...found, start: 2 * i })),
  );
  const points = [...feet, ...within.map(({ point }) => point)];
  const levels = await crestLevels(entry, points, place, context);
  let worst: { point: number[]; level: number; taken: number } | undefined;
  let most = CREST_TOLERANCE;
  for (const [i, { point, share, start }] of within.entries()) {
    const level = levels[feet.length + i];
    const taken = levels[start] + share * (levels[start + 1] - levels[start]);
    if (Math.abs(taken - level) > most)
      [worst, most] = [{ point, level, taken }, Math.abs(taken - level)];
  }
  if (worst) {
    const where = context.frame.describe(worst.point[0], worst.point[1]);
    context.warn(
      place,
      `The crest is at ${rounded(worst.level, 5)} m at ${where}, but is taken as ${rounded(worst.taken, 5)} m, since it runs straight from node to node. Refine the mesh there, or give a notch as a breach at time 0.`,
    );
  }
  return Float64Array.from(levels.slice(0, feet.length));
}

function buildBreach(
  input: NonNullable<WeirInput['breaches']>[number],
  place: string,
  { spans, crest, lengths, bed }: Wall,
  context: BuildContext,
): Breach {
  const { at, time, level, bottom, width, initialWidth = 0, duration = 0 } = input;
  const feet = spans.map(({ ends }) =>
    footOnLine(
      ends.map(({ foot }) => foot),
      ...at,
    ),
  );
  const nearest = feet.reduce((best, { gap }, i) => (gap < feet[best].gap ? i : best), 0);
  const { gap, along } = feet[nearest];
  const { length } = spans[nearest];
  if (gap > Math.max(width, length)) {
    const problem = `The breach at ${context.frame.describe(...at)} lies ${rounded(gap, 3)} m from the crest.`;
    context.refuseAt(`${place}.at`, problem, 'Move it onto the crest, within the mesh.', ...at);
  } else if (bottom >= Math.max(crest[2 * nearest], crest[2 * nearest + 1])) {
    const remedy = 'Give the elevation of its floor, under the crest.';
    context.refuse(`${place}.bottom`, `${bottom} m is no lower than the crest.`, remedy);
  }
  const ground = Math.min(...spans[nearest].ends.map(({ node }) => bed[node]));
  if (bottom < ground - 1e-3) {
    const warning = `The breach stops at the bed, which is at ${rounded(ground)} m. If the levee is in the terrain too, take it out there.`;
    context.warn(`${place}.bottom`, warning);
  }
  if (level !== undefined && level < ground) {
    const warning = `It lies below the bed, which is at ${rounded(ground)} m, so any water opens the breach. Levels are elevations, not depths.`;
    context.warn(`${place}.level`, warning);
  }
  if (level !== undefined) warnIfInFeet(level, ground, `${place}.level`, context);
  if (time !== undefined && time >= context.clock.end)
    context.warn(`${place}.time`, 'The run ends before the breach opens.');
  return {
    centre: sum(lengths.slice(0, nearest)) + Math.min(along, lengths[nearest]),
    trigger: time === undefined ? { level: level! } : { time },
    bottom,
    initialWidth,
    width,
    duration,
  };
}

export async function buildWeirs(
  project: Project,
  mesh: TriangleMesh,
  bed: Float64Array,
  context: BuildContext,
): Promise<Weir[]> {
  const owners = new Map<number, string>();
  const sides = await weirSides(project, mesh, context);
  warnOfStrays(project, sides, mesh, context);
  const drawn = project.weirs?.map((entry, index) => ({ entry, lines: sides.lines[index] }));
  const weirs = await context.each('weirs', drawn, async ({ entry, lines }, place) => {
    if (lines.length === 0) return [];
    const { line, edges } = snapLine(lines, `${place}.crest`, mesh, context);
    const spans = edges
      .filter(({ edge }) => mesh.twins[edge] >= 0)
      .map(({ edge }) => spanOf(mesh, edge, line));
    if (spans.length === 0) {
      const remedy = 'Draw it inside the mesh, or give the outline a rating boundary.';
      throw context.error(`${place}.crest`, 'It lies on the outline of the mesh.', remedy);
    }
    for (const { edge, ends } of spans) {
      const key = Math.min(edge, mesh.twins[edge]);
      if (owners.has(key)) {
        const where = context.frame.describe(ends[0].foot[0], ends[0].foot[1]);
        const problem = `It claims the edge at ${where}, as ${owners.get(key)} does.`;
        throw context.error(`${place}.crest`, problem, 'Shorten one, or refine the mesh there.');
      }
      owners.set(key, place);
    }

    const crest = await crestOf(entry, spans, line, place, context);
    const ends = spans.flatMap((span) => span.ends);
    if (ends.every(({ node }, end) => crest[end] < bed[node])) {
      context.warn(
        place,
        'The crest lies under the bed all along, so the bed is the weir. Its elevation is a level, not a height above the ground.',
      );
    }
    warnIfInFeet(crest[0], bed[ends[0].node], `${place}.elevation`, context);
    const { coefficient = BROAD_CRESTED } = entry;
    if (coefficient > GREATEST_COEFFICIENT) {
      context.warn(
        `${place}.coefficient`,
        `No weir has ${coefficient} √m/s. If that is in feet, give ${rounded(coefficient * Math.sqrt(FOOT), 3)}.`,
      );
    }
    // Edges that zigzag are longer than the crest, and would pass too much.
    const lengths = spans.map((span) => Math.max(lineLength(span), LEAST_SHARE * span.length));
    const weir: Weir = {
      type: 'weir',
      name: entry.name ?? place,
      edges: Int32Array.from(spans, ({ edge }) => edge),
      crest,
      lengths: Float64Array.from(lengths),
      coefficient,
      breaches: (entry.breaches ?? []).map((breach, index) =>
        buildBreach(breach, `${place}.breaches[${index}]`, { spans, crest, lengths, bed }, context),
      ),
    };
    return [weir];
  });
  return weirs.flat();
}
