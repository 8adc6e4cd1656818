import { roundStep } from '../../util/scales';
import type { Point } from '../json';

export type Box = [west: number, south: number, east: number, north: number];

/** A first mesh has about this many cells: quick to run, and fine enough to judge. */
const FIRST_CELLS = 8000;
const CELLS_PER_SQUARE = 2.3;
const CIRCLE_CORNERS = 48;

export const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function nearestOnSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): Point {
  const [dx, dy] = [bx - ax, by - ay];
  const part = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return [ax + part * dx, ay + part * dy];
}

export function segmentsOf(points: Point[], closed: boolean): [Point, Point][] {
  const ends = closed ? [...points.slice(1), points[0]] : points.slice(1);
  return ends.map((end, at) => [points[at], end]);
}

export function areaOf(ring: Point[]): number {
  const [ox, oy] = ring[0];
  const cross = ([[ax, ay], [bx, by]]: Point[]) => (ax - ox) * (by - oy) - (bx - ox) * (ay - oy);
  return Math.abs(segmentsOf(ring, true).reduce((sum, edge) => sum + cross(edge), 0)) / 2;
}

export const lengthOf = (line: Point[]) =>
  segmentsOf(line, false).reduce((sum, [a, b]) => sum + distance(a, b), 0);

export function contains(ring: Point[], [x, y]: Point): boolean {
  const crosses = ([[ax, ay], [bx, by]]: Point[]) =>
    ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  return segmentsOf(ring, true).filter(crosses).length % 2 === 1;
}

export function boxAround(points: Point[]): Box | null {
  if (points.length === 0) return null;
  return points.reduce<Box>(
    ([west, south, east, north], [x, y]) => [
      Math.min(west, x),
      Math.min(south, y),
      Math.max(east, x),
      Math.max(north, y),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

export const distanceFromBox = ([x, y]: Point, [west, south, east, north]: Box) =>
  Math.hypot(Math.max(west - x, 0, x - east), Math.max(south - y, 0, y - north));

export function circleRing([x, y]: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_CORNERS }, (_, at) => {
    const angle = (2 * Math.PI * at) / CIRCLE_CORNERS;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** In metres, for an outline whose unit is `metres` long. */
export const cellSizeFor = (outline: Point[], metres: number) =>
  roundStep(1.5 * metres * Math.sqrt((CELLS_PER_SQUARE * areaOf(outline)) / FIRST_CELLS) || 1);

/** Without the digits that lie far under `step`, so that the project stays readable. */
export function rounded(point: Point, step: number): Point {
  const digits = Math.min(Math.max(-Math.floor(Math.log10(step)), 0), 12);
  return point.map((value) => Number(value.toFixed(digits))) as Point;
}
