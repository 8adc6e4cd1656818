import { rounded } from '../rounded';

/** xmin, ymin, xmax, ymax. */
export type Box = [number, number, number, number];

/** The least and greatest value, leaving out NaN. Null if there is none. */
export function range(values: ArrayLike<number>): [number, number] | null {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return min <= max ? [min, max] : null;
}

export function boxOf(x: ArrayLike<number>, y: ArrayLike<number>): Box {
  const [xmin, xmax] = range(x) ?? [NaN, NaN];
  const [ymin, ymax] = range(y) ?? [NaN, NaN];
  return [xmin, ymin, xmax, ymax];
}

export function overlap(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function describeBox(box: Box): string {
  const [xmin, ymin, xmax, ymax] = box.map((value) => rounded(value, 8));
  return `x ${xmin} to ${xmax}, y ${ymin} to ${ymax}`;
}

export function fitsLonLat([xmin, ymin, xmax, ymax]: Box): boolean {
  return xmin >= -360 && xmax <= 360 && ymin >= -90 && ymax <= 90;
}

/**
 * Whether coordinates of no stated CRS are degrees beyond reasonable doubt. A laboratory flume has
 * small coordinates too, but it lies at its origin and is longer than it is high.
 */
export function looksLikeLonLat(box: Box, relief: number): boolean {
  const [xmin, ymin, xmax, ymax] = box;
  const size = Math.hypot(xmax - xmin, ymax - ymin);
  const fromOrigin = Math.hypot(Math.max(xmin, -xmax, 0), Math.max(ymin, -ymax, 0));
  return fitsLonLat(box) && fromOrigin > size && (relief > size || fromOrigin > 20 * size);
}

/** How often each key occurs. */
export function tally(keys: Iterable<string | number>): Record<string, number> {
  const counts = new Map<string | number, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return Object.fromEntries(counts);
}
