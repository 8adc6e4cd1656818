/** Moves points between two CRSs, through proj4. */
import type { Crs } from './crs';
import { openEnd, settleShift } from './datums';

export type Move = (x: number, y: number) => [number, number];

export interface Transform {
  /** NaN where a point has no place in the other CRS. */
  forward: Move;
  inverse: Move;
  /** True where the datums differ and the shift between them is unknown or only approximate. */
  roughDatum: boolean;
}

/**
 * Between east and north and a CRS's own axes, such as South Africa's, which run west and south.
 * proj4 applies them only together with the latitude-first order of WKT, which no file has.
 * It takes grads for degrees.
 */
function ownAxes({ definition = '', unit }: Crs): { from: Move; to: Move } {
  if (unit === 'grad')
    return { from: (x, y) => [0.9 * x, 0.9 * y], to: (x, y) => [x / 0.9, y / 0.9] };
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
  let ends;
  try {
    ends = [from, to].map((crs) => openEnd(crs, proj4));
  } catch {
    return undefined;
  }
  const roughDatum = settleShift(ends[0], ends[1]);
  const converter = proj4(ends[0].projection, ends[1].projection);
  const [source, target] = [from, to].map(ownAxes);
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
    roughDatum,
  };
}
