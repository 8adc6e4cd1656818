/** A project's culverts and pumps, which move water from one place to another. */
import { distance } from '../mesh/generate/geometry';
import { centroid, triangleArea, type TriangleMesh } from '../mesh/mesh';
import type { Patch } from '../model/forcing';
import type { Barrel, Culvert, Pump, Weir } from '../model/structure';
import { rounded } from '../rounded';
import type { Point } from './area';
import type { BuildContext } from './context';
import { warnIfInFeet } from './feet';
import { interpolate, sharedLocator } from './mesh-points';
import type { Project } from './schema';
import { BOX_INLETS, PIPE_INLETS, type CulvertInput, type PumpInput } from './schema-physics';
import { resolveSeries } from './series';
import { weirSides, type WeirSides } from './weir-sides';

interface Site {
  mesh: TriangleMesh;
  bed: Float64Array;
  weirs: Weir[];
  sides: WeirSides;
  context: BuildContext;
}

interface End {
  patch: Patch;
  /** At the point, and the lowest in the patch. */
  bed: number;
  lowest: number;
}

/** Manning's n of a barrel, after FHWA HDS-5. */
const CONCRETE = 0.012;
const CORRUGATED_METAL = 0.024;
/** An invert may lie this many metres under the bed without a warning. */
const BURIED = 0.05;
/** Or, if it is the bed's own, this share of the barrel's height above the ground around it. */
const PERCHED = 0.25;
/** No culvert is this many metres high, or has so great a Manning's n. */
const GREATEST_HEIGHT = 20;
const GREATEST_MANNING = 0.5;

/** The cells around a point that `belongs` takes, as far as they can be reached without a weir. */
function endAround(
  point: Point,
  home: number,
  belongs: (cell: number) => boolean,
  site: Site,
): End {
  const { mesh, bed, weirs } = site;
  const walls = new Set(weirs.flatMap(({ edges }) => [...edges]));
  const cells = new Set([home]);
  let lowest = Infinity;
  for (const cell of cells) {
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      lowest = Math.min(lowest, bed[mesh.triangles[edge]]);
      const twin = mesh.twins[edge];
      const open = twin >= 0 && !walls.has(edge) && !walls.has(twin);
      if (open && belongs(Math.floor(twin / 3))) cells.add(Math.floor(twin / 3));
    }
  }
  const areas = Float64Array.from(cells, (cell) => triangleArea(mesh, cell));
  return {
    patch: { cells: Int32Array.from(cells), areas },
    bed: interpolate(mesh, bed, sharedLocator(mesh)(...point), ...point),
    lowest,
  };
}

/** `from`, and `to` if there is one. Nothing if either is refused. */
function findEnds(
  { from, to }: { from: Point; to?: Point },
  what: string,
  radius: number,
  place: string,
  site: Site,
): End[] | undefined {
  const { mesh, sides, context } = site;
  const points = to ? [from, to] : [from];
  const holders = points.map((point) => sharedLocator(mesh)(...point));
  holders.forEach((cell, end) => {
    if (cell < 0)
      context.refuseOutside(
        `${place}.${end ? 'to' : 'from'}`,
        `The end of ${what}`,
        ...points[end],
      );
  });
  if (holders.includes(-1)) return undefined;
  const homes = holders.map((cell, end) => sides.homeOf(points[end], cell));
  if (homes[0] === homes[1]) {
    const problem = `Both ends of ${what} lie in the cell at ${context.frame.describe(...from)}.`;
    context.refuseAt(place, problem, 'Move them apart, or refine the mesh there.', ...from);
    return undefined;
  }
  return points.map((point, end) => {
    const other = points[1 - end];
    const belongs = (cell: number) => {
      const centre = centroid(mesh, cell);
      const reach = distance(centre, point);
      return (
        reach <= radius && !homes.includes(cell) && !(other && distance(centre, other) <= reach)
      );
    };
    return endAround(point, homes[end], belongs, site);
  });
}

function barrelOf(entry: CulvertInput, place: string, context: BuildContext): Barrel {
  const { diameter, width, height, inlet: wanted = 'squareHeadwall' } = entry;
  const inletAmong = <Inlet extends string>(shape: string, inlets: readonly Inlet[]) => {
    const inlet = inlets.find((name) => name === wanted);
    if (inlet) return inlet;
    const problem = `"${wanted}" is not an inlet of a ${shape}.`;
    throw context.error(`${place}.inlet`, problem, `Give one of ${inlets.join(', ')}.`);
  };
  return diameter === undefined
    ? { shape: 'box', width: width!, height: height!, inlet: inletAmong('box', BOX_INLETS) }
    : { shape: 'pipe', diameter, inlet: inletAmong('pipe', PIPE_INLETS) };
}

function warnOfSlips(entry: CulvertInput, ends: End[], place: string, context: BuildContext) {
  const { inverts, manning = 0 } = entry;
  const height = entry.diameter ?? entry.height!;
  if (height > GREATEST_HEIGHT)
    context.warn(place, `Its barrel is ${height} m high. Is that in millimetres or inches?`);
  if (manning > GREATEST_MANNING)
    context.warn(`${place}.manning`, `It is ${manning}. Is that a Strickler coefficient?`);
  ends.forEach(({ bed, lowest }, end) => {
    if (inverts) warnIfInFeet(inverts[end], bed, `${place}.inverts[${end}]`, context);
    if (inverts && inverts[end] < lowest - BURIED) {
      context.warn(
        `${place}.inverts[${end}]`,
        `It lies under the bed, which is no lower than ${rounded(lowest)} m there. Lower the terrain to it, or move that end.`,
      );
    } else if (!inverts && bed > lowest + PERCHED * height) {
      context.warn(
        `${place}.${end ? 'to' : 'from'}`,
        `It lies on a slope, so the invert is taken at ${rounded(bed)} m, though the bed beside it falls to ${rounded(lowest)} m. Give "inverts", or move that end off the bank.`,
      );
    }
  });
}

function buildCulvert(entry: CulvertInput, place: string, site: Site): Culvert[] {
  const { name = place, barrels = 1, flap = false, entranceLoss, exitLoss } = entry;
  const barrel = barrelOf(entry, place, site.context);
  const radius = entry.radius ?? barrels * (entry.diameter ?? entry.width!);
  const ends = findEnds(entry, `the culvert "${name}"`, radius, place, site);
  if (!ends) return [];
  warnOfSlips(entry, ends, place, site.context);
  const culvert: Culvert = {
    type: 'culvert',
    name,
    from: ends[0].patch,
    to: ends[1].patch,
    barrel,
    barrels,
    length: entry.length ?? distance(entry.from, entry.to),
    inverts: entry.inverts ?? [ends[0].bed, ends[1].bed],
    manning: entry.manning ?? (barrel.inlet.startsWith('metal') ? CORRUGATED_METAL : CONCRETE),
    entranceLoss,
    exitLoss,
    flap,
  };
  return [culvert];
}

async function buildPump(entry: PumpInput, place: string, site: Site): Promise<Pump[]> {
  const { name = place, radius = 0, startLevel: start, stopLevel: stop } = entry;
  const discharge = await resolveSeries(entry.discharge, `${place}.discharge`, site.context, {
    quantity: 'discharge',
    notNegative: 'Give zero or more. To pump the other way, swap "from" and "to".',
  });
  const ends = findEnds(entry, `the pump "${name}"`, radius, place, site);
  if (!ends) return [];
  if (stop !== undefined && stop < ends[0].lowest) {
    site.context.warn(
      `${place}.stopLevel`,
      `It lies below the bed, which is no lower than ${rounded(ends[0].lowest)} m at the intake. Levels are elevations, not depths.`,
    );
  }
  if (start !== undefined) warnIfInFeet(start, ends[0].bed, `${place}.startLevel`, site.context);
  const levels = start === undefined ? undefined : { start, stop: stop! };
  return [{ type: 'pump', name, from: ends[0].patch, to: ends.at(1)?.patch, discharge, levels }];
}

export async function buildTransfers(
  project: Project,
  given: Omit<Site, 'sides'>,
): Promise<(Culvert | Pump)[]> {
  const { mesh, context } = given;
  const site = { ...given, sides: await weirSides(project, mesh, context) };
  const culverts = await context.each('culverts', project.culverts, async (entry, place) =>
    buildCulvert(entry, place, site),
  );
  const pumps = await context.each('pumps', project.pumps, (entry, place) =>
    buildPump(entry, place, site),
  );
  return [...culverts.flat(), ...pumps.flat()];
}
