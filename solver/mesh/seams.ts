import { along, boxAround, distance, distanceToSegment, indexBoxes } from './generate/geometry';
import type { Point } from './generate/request';
import { nextHalfEdge, type TriangleMesh } from './mesh';
import { outlineEdges } from './topology';

/** Edges that are nearer than this share of their length touch. */
const TOUCHING = 1e-3;

/**
 * The midpoints of the edges of the outline that lie against another. The cells on the two sides
 * have nodes of their own there, or one has a node in the side of the other, and no water passes.
 */
export function findSeams(mesh: TriangleMesh): Point[] {
  const { x, y, triangles } = mesh;
  const start = (edge: number): Point => [x[triangles[edge]], y[triangles[edge]]];
  const edges = Array.from(outlineEdges(mesh), (edge) => [start(edge), start(nextHalfEdge(edge))]);
  const search = indexBoxes(edges.map((ends) => boxAround(ends)));
  return edges.flatMap(([a, b], edge) => {
    const middle = along(a, b, 1 / 2);
    const reach = TOUCHING * distance(a, b);
    const touches = (other: number) =>
      other !== edge && distanceToSegment(edges[other][0], edges[other][1], ...middle) <= reach;
    return search(boxAround([middle], reach)).some(touches) ? [middle] : [];
  });
}
