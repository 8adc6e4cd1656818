import type { Anchor } from '../arrows';
import type { Point, Projection } from '../camera';
import type { Style } from '../picture';
import { Sampler } from '../sampler';
import { sheetValue, type Sheet } from '../sheet';

export interface ContourLabel {
  x: number;
  y: number;
  level: number;
  screen: Point;
  /** Of the line on the screen, in radians, such that the text is upright. */
  angle: number;
}

const PIXELS = {
  /** Between any two labels, and between two of one level. */
  apart: 56,
  repeat: 220,
  /** A label's line must run straight for this far each way. */
  half: 11,
  /** Where lines are closer than this, a label could be taken for its neighbour's. */
  gap: 5,
  reach: 16,
  onLine: 0.2,
  edge: 18,
};
const NEWTON_STEPS = 4;
const MOST_TRIED = 1200;

/** Places on the contours of the surface, with room between them. They hold still in still water. */
export function placeContourLabels(
  sheet: Sheet,
  anchors: Anchor[],
  projection: Projection,
  { contourInterval: interval, film }: Pick<Style, 'contourInterval' | 'film'>,
  taken: Point[] = [],
): ContourLabel[] {
  if (interval === null) return [];
  const sampler = Sampler.of(sheet.scene);
  const pixel = 2 ** -projection.camera.zoom;

  /** The level and its gradient. It is NaN on water so thin that it is drawn sheer. */
  function surfaceAt(x: number, y: number, likely: number) {
    const site = sampler.locate(x, y, likely);
    if (!site) return null;
    const level = sheetValue(sheet, site, 'level', 5 * film);
    const height = (east: number, north: number) => {
      const beside = sampler.siteIn(site.cell, x + east, y + north);
      return sampler.value(beside, sheet.bed) + sampler.value(beside, sheet.depth);
    };
    const east = (height(pixel, 0) - height(-pixel, 0)) / (2 * pixel);
    const north = (height(0, pixel) - height(0, -pixel)) / (2 * pixel);
    const slope = Math.hypot(east, north);
    return level + slope > -Infinity && slope > 0 ? { level, east, north, slope } : null;
  }

  function settle({ x, y, site: { cell } }: Anchor): ContourLabel | null {
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const here = surfaceAt(x, y, cell);
      if (!here || !interval || interval / here.slope < PIXELS.gap * pixel) return null;
      const level = Math.round(here.level / interval) * interval;
      const away = (level - here.level) / here.slope;
      const [east, north] = [here.east / here.slope, here.north / here.slope];
      if (Math.abs(away) > PIXELS.reach * pixel) return null;
      if (Math.abs(away) > PIXELS.onLine * pixel) {
        [x, y] = [x + away * east, y + away * north];
        continue;
      }
      const ends = [-1, 1].map((way): Point => {
        const half = way * PIXELS.half * pixel;
        return [x - half * north, y + half * east];
      });
      const slack = Math.min(4 * pixel * here.slope, 0.4 * interval);
      const onLine = (end: Point) =>
        Math.abs((surfaceAt(...end, cell)?.level ?? NaN) - level) < slack;
      if (!ends.every(onLine)) return null;
      const [from, to] = ends.map((end) => projection.toScreen(...end, level));
      const angle = Math.atan((to[1] - from[1]) / (to[0] - from[0]));
      return { x, y, level, angle, screen: projection.toScreen(x, y, level) };
    }
    return null;
  }

  const labels: ContourLabel[] = [];
  const within = (a: Point, b: Point, pixels: number) =>
    Math.hypot(a[0] - b[0], a[1] - b[1]) < pixels;
  const wet = anchors.filter(({ site }) => sampler.value(site, sheet.depth) > film);
  for (const anchor of wet.sort((a, b) => a.rank - b.rank).slice(0, MOST_TRIED)) {
    const room = PIXELS.apart * pixel;
    if (labels.some(({ x, y }) => (x - anchor.x) ** 2 + (y - anchor.y) ** 2 < room ** 2)) continue;
    const label = settle(anchor);
    if (!label || !projection.shows(label.screen, PIXELS.edge)) continue;
    const crowded =
      taken.some((point) => within(point, label.screen, 0.5 * PIXELS.apart)) ||
      labels.some(({ screen, level }) =>
        within(screen, label.screen, level === label.level ? PIXELS.repeat : PIXELS.apart),
      );
    if (!crowded) labels.push(label);
  }
  return labels;
}
