import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import type { Line, Point } from './request';

/** West, south, east, north. */
export type Box = [number, number, number, number];

/** Positive where a, b, c run counter-clockwise. Its sign is exact. */
export function turn(ax: number, ay: number, bx: number, by: number, cx: number, cy: number) {
  return -orient2d(ax, ay, bx, by, cx, cy);
}

export function side(a: Point, b: Point, p: Point): number {
  return turn(a[0], a[1], b[0], b[1], p[0], p[1]);
}

/** `Math.hypot` without its guard against overflow, which makes it many times slower. */
export function norm(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}

export function distance(a: Point, b: Point): number {
  return norm(b[0] - a[0], b[1] - a[1]);
}

export function along(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** The share of the way from a to b, between 0 and 1, that comes nearest to (x, y). */
function nearestShare(a: Point, b: Point, x: number, y: number): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const share = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy);
  return share > 0 ? Math.min(share, 1) : 0;
}

export function nearestOnSegment(a: Point, b: Point, p: Point): Point {
  return along(a, b, nearestShare(a, b, p[0], p[1]));
}

export function distanceToSegment(a: Point, b: Point, x: number, y: number): number {
  const share = nearestShare(a, b, x, y);
  return norm(a[0] + share * (b[0] - a[0]) - x, a[1] + share * (b[1] - a[1]) - y);
}

/** The cosine of the angle at `corner` between the directions to a and to b. */
export function cosineAt(corner: Point, a: Point, b: Point): number {
  const dot = (a[0] - corner[0]) * (b[0] - corner[0]) + (a[1] - corner[1]) * (b[1] - corner[1]);
  return dot / (distance(corner, a) * distance(corner, b));
}

/** The point of ab where cd passes through it. Segments that only touch do not cross. */
export function crossing(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const [fromA, fromB] = [side(c, d, a), side(c, d, b)];
  if (Math.sign(fromA) * Math.sign(fromB) >= 0) return undefined;
  if (Math.sign(side(a, b, c)) * Math.sign(side(a, b, d)) >= 0) return undefined;
  return along(a, b, fromA / (fromA - fromB));
}

/** Positive for a counter-clockwise ring. */
export function ringArea(ring: Line): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += side(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

export function ringEdges(ring: Line): [Point, Point][] {
  return ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
}

export function boxAround(points: Line, margin = 0): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    west = Math.min(west, x);
    south = Math.min(south, y);
    east = Math.max(east, x);
    north = Math.max(north, y);
  }
  return [west - margin, south - margin, east + margin, north + margin];
}

export function distanceToBox(box: Box, x: number, y: number): number {
  return norm(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3]));
}

/** Returns a search for the boxes that meet a given one, by their places in the list. */
export function indexBoxes(boxes: readonly Box[]): (box: Box) => number[] {
  if (boxes.length === 0) return () => [];
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  return (box) => index.search(box[0], box[1], box[2], box[3]);
}

/** Where a ring first crosses itself, and the two edges that meet there. */
export function findTwist(ring: Line): { at: Point; edges: [Point, Point][] } | undefined {
  const edges = ringEdges(ring);
  const search = indexBoxes(edges.map((edge) => boxAround(edge)));
  for (const [i, edge] of edges.entries()) {
    for (const j of search(boxAround(edge))) {
      const at = j > i && crossing(...edge, ...edges[j]);
      if (at) return { at, edges: [edge, edges[j]] };
    }
  }
  return undefined;
}
