/** Levees and walls that are narrower than the cells. */
import { isNodataMark } from '../formats/raster/raster';
import type { Mesh } from '../mesh/mesh';
import { nodesAlongLines } from '../terrain/line-nodes';
import type { BuildContext } from './context';
import { linesOf, readFeatures } from './features';
import { heightsAt } from './field';
import type { Project } from './schema';

type Entry = NonNullable<Project['terrain']>[number];

/** The crest's lines. Unless the entry gives an elevation, each vertex has one in metres. */
export async function crestLines(
  { crest = [], elevation }: Pick<Entry, 'crest' | 'elevation'>,
  place: string,
  context: BuildContext,
): Promise<number[][][]> {
  const noHeights = () =>
    context.error(
      place,
      'The crest has no heights.',
      'Give "elevation", or a file of lines with heights or with an "attribute".',
    );
  if (Array.isArray(crest)) {
    if (elevation === undefined) throw noHeights();
    return [crest];
  }
  if (elevation !== undefined && crest.attribute !== undefined) {
    throw context.error(place, 'It has both an elevation and an attribute.', 'Remove one of them.');
  }
  const features = await readFeatures(crest, `${place}.crest`, context);
  const lines = linesOf(features, crest.file, `${place}.crest`, context);
  if (elevation !== undefined) return lines.map(({ line }) => line);
  const factor = features.placement.heightFactor();
  const raised = lines.map(({ line, feature }) =>
    line.map(([x, y, z = NaN]) => [
      x,
      y,
      crest.attribute === undefined ? z : features.valueOf(feature),
    ]),
  );
  const heights = raised.flat().map(([, , z]) => z);
  if (
    heights.some(isNodataMark) ||
    (crest.attribute === undefined && heights.every((z) => z === 0))
  )
    throw noHeights();
  return raised.map((line) => line.map(([x, y, z]) => [x, y, factor * z]));
}

/** The levels at points of the lines that `crestLines` gave. */
export async function crestLevels(
  { elevation }: Pick<Entry, 'elevation'>,
  points: number[][],
  place: string,
  context: BuildContext,
): Promise<number[]> {
  if (elevation === undefined) return points.map(([, , z]) => z);
  return heightsAt(elevation, points, `${place}.elevation`, context);
}

async function raiseCrest(
  entry: Entry,
  place: string,
  mesh: Mesh,
  bed: Float64Array,
  context: BuildContext,
): Promise<void> {
  if (mesh.kind !== 'triangles')
    throw context.error(
      place,
      'An interval has no crest lines.',
      'Give "elevation" with an "area".',
    );
  const chain = nodesAlongLines(mesh, await crestLines(entry, place, context));
  if (chain.length === 0)
    throw context.error(
      `${place}.crest`,
      'It crosses no edge of the mesh.',
      'Draw it over the mesh, longer than a cell.',
    );
  const points = chain.map(({ passes }) => passes);
  const levels = await crestLevels(entry, points, place, context);
  let raisedAny = false;
  chain.forEach(({ node }, i) => {
    raisedAny ||= levels[i] >= bed[node];
    bed[node] = Math.max(bed[node], levels[i]);
  });
  if (!raisedAny)
    context.warn(
      place,
      'The crest lies under the bed all along, and changes nothing. Its elevation is a level, not a height above the ground.',
    );
}

/** Raises an unbroken chain of nodes along each crest line. True if there are any. */
export async function raiseCrests(
  { terrain = [] }: Pick<Project, 'terrain'>,
  mesh: Mesh,
  bed: Float64Array,
  context: BuildContext,
): Promise<boolean> {
  for (const [index, entry] of terrain.entries()) {
    if (entry.crest)
      await context.attempt(() => raiseCrest(entry, `terrain[${index}]`, mesh, bed, context));
  }
  return terrain.some(({ crest }) => crest);
}
