/** Snaps a line to the edges of a mesh. */
import { along, boxAround, indexBoxes } from '../mesh/generate/geometry';
import type { Point } from '../mesh/generate/request';
import { centroid, nextHalfEdge, type TriangleMesh } from '../mesh/mesh';

export interface LineEdge {
  edge: number;
  /** The half-edge runs against the line. Only one on the outline can, since it has no twin. */
  against: boolean;
}

/** Metres that the line is moved by, so that it meets no centroid or midpoint exactly. */
export const NUDGE = [1.37e-7, 0.59e-7];

const side = (a: Point, b: Point, p: Point) =>
  (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

/** A line's nearest point to (x, y), with any height: how far along, in which piece, and the gap. */
export function footOnLine(line: number[][], x: number, y: number) {
  let nearest = { along: 0, piece: 0, foot: line[0], gap: Infinity };
  let start = 0;
  line.slice(1).forEach((b, i) => {
    const a = line[i];
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const reach = ((x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1])) / length ** 2;
    const share = Math.max(0, Math.min(1, reach || 0));
    const foot = a.map((from, axis) => from + share * (b[axis] - from));
    const gap = Math.hypot(foot[0] - x, foot[1] - y);
    if (gap < nearest.gap) nearest = { along: start + share * length, piece: i, foot, gap };
    start += length;
  });
  return nearest;
}

/**
 * How often a path crosses a line from left to right, less the other way. `order` is the piece of
 * the line that it last crossed, with the share of the way along it.
 */
export function crossingsOf(given: number[][]) {
  const line = given.map(([x, y]): Point => [x + NUDGE[0], y + NUDGE[1]]);
  const search = indexBoxes(line.slice(1).map((b, i) => boxAround([line[i], b])));
  return (...path: Point[]): { crossings: number; order: number } => {
    let [crossings, order] = [0, 0];
    for (let step = 1; step < path.length; step++) {
      const [from, to] = [path[step - 1], path[step]];
      for (const i of search(boxAround([from, to]))) {
        const [a, b] = [line[i], line[i + 1]];
        const [before, after] = [side(from, to, a), side(from, to, b)];
        const fromLeft = side(a, b, from) > 0;
        if (fromLeft === side(a, b, to) > 0 || before > 0 === after > 0) continue;
        crossings += fromLeft ? 1 : -1;
        order = i + before / (before - after);
      }
    }
    return { crossings, order };
  };
}

/**
 * The edges that part the cells on a line's left from those on its right, in order along it.
 *
 * An edge belongs if the line crosses the path from one centroid through its midpoint to the other.
 * Those paths enclose each node, so the edges make an unbroken chain wherever the line is on the mesh.
 */
export function edgesOnLine(mesh: TriangleMesh, line: number[][]): LineEdge[] {
  const { x, y, triangles, twins } = mesh;
  const crossed = crossingsOf(line);
  const found: (LineEdge & { order: number })[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    const twin = twins[edge];
    if (twin > edge) continue;
    const [p, q] = [triangles[edge], triangles[nextHalfEdge(edge)]];
    const middle: Point = [(x[p] + x[q]) / 2, (y[p] + y[q]) / 2];
    const inner = centroid(mesh, Math.floor(edge / 3));
    // Across the outline or a periodic side, the path goes on a little way outside.
    const outer: Point =
      twin >= 0 && triangles[twin] === q
        ? centroid(mesh, Math.floor(twin / 3))
        : along(inner, middle, 1.01);
    const { crossings, order } = crossed(inner, middle, outer);
    if (crossings === 0) continue;
    const against = crossings < 0 && twin < 0;
    found.push({ edge: crossings > 0 || against ? edge : twin, against, order });
  }
  return found.sort((a, b) => a.order - b.order).map(({ edge, against }) => ({ edge, against }));
}
