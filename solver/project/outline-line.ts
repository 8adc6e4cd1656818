import { along, distance, nearestOnSegment } from '../mesh/generate/geometry';
import { nextHalfEdge, type TriangleMesh } from '../mesh/mesh';
import { outlineEdges } from '../mesh/topology';
import type { Point } from './area';

type Segment = readonly [Point, Point];

/** An edge follows a line when they are within 60° of parallel. */
const LEAST_COSINE = 0.5;

/** The segment's nearest point, and how far along the segment's own line the point lies. */
function project([x, y]: Point, [[ax, ay], [bx, by]]: Segment): { foot: Point; share: number } {
  const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  const clamped = Math.max(0, Math.min(1, share));
  return { foot: [ax + clamped * (bx - ax), ay + clamped * (by - ay)], share };
}

function follows([a, b]: Segment, [c, d]: Segment): boolean {
  const dot = (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1]);
  return Math.abs(dot) >= LEAST_COSINE * distance(a, b) * distance(c, d);
}

/**
 * The edges of the outline that a polyline runs along: those whose midpoint lies beside it, no
 * farther than the edge is long. `coverage` is their length over the line's.
 */
export function edgesAlongLine(
  mesh: TriangleMesh,
  line: Point[],
): { edges: Int32Array; coverage: number } {
  const pieces = line
    .slice(1)
    .map((end, i): Segment => [line[i], end])
    .filter((piece) => distance(...piece) > 0);
  const start = (edge: number): Point => [
    mesh.x[mesh.triangles[edge]],
    mesh.y[mesh.triangles[edge]],
  ];

  const beside = [...outlineEdges(mesh)].flatMap((edge) => {
    const ends: Segment = [start(edge), start(nextHalfEdge(edge))];
    const middle = along(...ends, 1 / 2);
    let nearest: { edge: number; ends: Segment; foot: Point; gap: number } | undefined;
    pieces.forEach((piece, i) => {
      const { foot, share } = project(middle, piece);
      const pastAnEnd = (i === 0 && share < 0) || (i === pieces.length - 1 && share > 1);
      const gap = distance(middle, foot);
      if (pastAnEnd || gap > (nearest?.gap ?? distance(...ends)) || !follows(ends, piece)) return;
      nearest = { edge, ends, foot, gap };
    });
    return nearest ? [nearest] : [];
  });

  // Where the mesh is narrower than its edges are long, the far bank is beside the line too.
  const claimed = beside.filter(
    ({ foot, gap, ends }) =>
      gap < 1e-6 * distance(...ends) ||
      !beside.some((other) => distance(foot, nearestOnSegment(...other.ends, foot)) < gap / 2),
  );
  const length = (segments: Segment[]) => segments.reduce((sum, s) => sum + distance(...s), 0);
  return {
    edges: Int32Array.from(claimed, ({ edge }) => edge),
    coverage: length(claimed.map(({ ends }) => ends)) / length(pieces),
  };
}
