/** The shapes and tables that a project keeps in files, for the map and the forms to show. */
import { collectProblems } from '../../input-error';
import { BuildContext } from '../../project/context';
import { readLines } from '../../project/features';
import { projectSchema } from '../../project/schema';
import { describePath } from '../../project/schema-problems';
import { ratingFile, series, shapesFile } from '../../project/schema-values';
import { readRating, resolveSeries, type SeriesUse } from '../../project/series';
import type { Draft, Json, JsonObject, Point } from './api';

/** More vertices than this would slow the map. The model has them all. */
const MOST_VERTICES = 20_000;

const SHAPES = /\.(area|outline|crest|where|line|(holes|breaklines)\[\d+])$/;
const RATING = /^boundaries\[\d+]\.table$/;
const SERIES: [RegExp, SeriesUse][] = [
  [/^(sources|pumps)\[\d+]\.discharge$/, { quantity: 'discharge' }],
  [/^rain\[\d+]\.mmPerHour$/, { quantity: 'speed', unit: 'mm/h' }],
  [/^wind\.(speed|velocity)/, { quantity: 'speed' }],
  [/^wind\.direction$/, {}],
];

interface Named {
  place: string;
  entry: JsonObject;
  parent: JsonObject;
}

function namedIn(value: Json | undefined, path: (string | number)[]): Named[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => {
    const inner = [...path, Array.isArray(value) ? Number(key) : key];
    const entry = part as JsonObject | null;
    if (typeof entry?.file !== 'string') return namedIn(part, inner);
    return [{ place: describePath(inner), entry, parent: value as JsonObject }];
  });
}

function useOf({ place, parent }: Named): SeriesUse | undefined {
  if (/^boundaries\[\d+]\.value$/.test(place))
    return { quantity: parent.type === 'discharge' ? 'discharge' : 'length' };
  return SERIES.find(([pattern]) => pattern.test(place))?.[1];
}

export function thinned<T>(lines: T[][]): T[][] {
  let vertices = 0;
  return lines.filter((line, at) => (vertices += line.length) <= MOST_VERTICES || at === 0);
}

/** A file that cannot be read is left out: the check of the project says why. */
export async function readNamedFiles(
  path: string,
  json: JsonObject,
): Promise<Pick<Draft, 'shapes' | 'tables'>> {
  const found: Pick<Draft, 'shapes' | 'tables'> = { shapes: {}, tables: {} };
  const context = new BuildContext(path);
  await collectProblems([], () => {
    context.frame.setCrs(projectSchema.shape.crs.safeParse(json.crs).data);
    context.clock.set(projectSchema.shape.time.safeParse(json.time).data ?? { end: 1 });
  });

  async function read(named: Named) {
    const { place, entry } = named;
    const use = useOf(named);
    const shapes = SHAPES.test(place) && shapesFile.loose().safeParse(entry).data;
    const rating = RATING.test(place) && ratingFile.safeParse(entry).data;
    const input = use && series.safeParse(entry).data;
    if (shapes) {
      const lines = thinned(await readLines(shapes, place, context));
      found.shapes[place] = lines.map((line) => line.map((at) => context.frame.toProject(...at)));
    } else if (rating) found.tables[place] = await readRating(rating, place, context);
    else if (input) {
      const { times, values } = await resolveSeries(input, place, context, use);
      // One that could not be read has become a constant zero.
      if (times.length < 2) return;
      const factor = use.unit ? 3.6e6 : 1;
      found.tables[place] = Array.from(times, (time, at): Point => [time, factor * values[at]]);
    }
  }

  for (const named of namedIn(json, [])) await collectProblems([], () => read(named));
  return found;
}
