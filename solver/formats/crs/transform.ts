/** Moves points between two CRSs, through proj4. */
import type Proj4 from 'proj4';
import type { Crs } from './crs';

export type Move = (x: number, y: number) => [number, number];

export interface Transform {
  /** NaN where a point has no place in the other CRS. */
  forward: Move;
  inverse: Move;
  /** True where the datums differ and the shift between them is unknown or only approximate. */
  roughDatum: boolean;
}

interface Datum {
  datum_type: number;
  a: number;
}

/** proj4's mark for a definition that says nothing of its datum. */
const NO_DATUM = 5;

/**
 * epsg-index copies the rotations of a datum shift without regard to their sign convention or unit,
 * which moves the Netherlands by 170 m. proj4's own table has them right, and is used instead.
 */
function withSoundShift(crs: Crs, proj4: typeof Proj4): Crs {
  const shift = /\+towgs84=(\S+)/.exec(crs.definition ?? '');
  if (!crs.baseCode || !shift?.[1].split(',').slice(3, 6).some(Number)) return crs;
  const listed = new proj4.Proj(`+proj=longlat +datum=EPSG_${crs.baseCode}`);
  const { datum_params: sound } = listed as unknown as { datum_params?: string[] };
  if (!sound) return { ...crs, coarseDatum: true };
  return { ...crs, definition: crs.definition?.replace(shift[1], sound.join(',')) };
}

/**
 * Between east and north and a CRS's own axes, such as South Africa's, which run west and south.
 * proj4 applies them only together with the latitude-first order of WKT, which no file has.
 */
function ownAxes({ definition = '' }: Crs): { from: Move; to: Move } {
  const [first, second] = /\+axis=(ws|sw|wn)/.exec(definition)?.[1] ?? 'en';
  const [a, b] = [first, second].map((axis) => ('ws'.includes(axis) ? -1 : 1));
  if (first === 's') return { from: (x, y) => [b * y, a * x], to: (x, y) => [a * y, b * x] };
  const turn: Move = (x, y) => [a * x, b * y];
  return { from: turn, to: turn };
}

/** Undefined if proj4 cannot work with one of them. */
export async function createTransform(from: Crs, to: Crs): Promise<Transform | undefined> {
  if (!from.definition || !to.definition) return undefined;
  const { default: proj4 } = await import('proj4');
  const both = [from, to].map((crs) => withSoundShift(crs, proj4));
  let ends;
  try {
    ends = both.map(({ definition = '' }) => new proj4.Proj(definition));
  } catch {
    return undefined;
  }
  const datums = ends.map((end) => (end as unknown as { datum: Datum }).datum);
  // Of two accounts of one old datum, only one may give its shift. Then neither is applied.
  const sameEllipsoid = Math.abs(datums[0].a - datums[1].a) < 0.01;
  const unshifted =
    both.some((crs) => crs.coarseDatum) || datums.some((datum) => datum.datum_type === NO_DATUM);
  if (sameEllipsoid && unshifted) for (const datum of datums) datum.datum_type = NO_DATUM;
  const converter = proj4(ends[0], ends[1]);
  const [source, target] = both.map(ownAxes);
  const guarded =
    (before: Move, move: (point: number[]) => number[], after: Move): Move =>
    (x, y) => {
      try {
        const [u, v] = move(before(x, y));
        return Number.isFinite(u + v) && u !== null ? after(u, v) : [NaN, NaN];
      } catch {
        return [NaN, NaN];
      }
    };
  return {
    forward: guarded(source.from, (point) => converter.forward(point), target.to),
    inverse: guarded(target.from, (point) => converter.inverse(point), source.to),
    roughDatum: !sameEllipsoid && Boolean(unshifted),
  };
}
