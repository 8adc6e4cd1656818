import { nextHalfEdge, triangleArea } from '../mesh/mesh';
import { edgeLength } from './blocks';
import type { FastModel } from './domain';
import { RIDGE_SLOPE } from './thresholds';

/** Whether the ground falls away on both sides of an edge, as from a levee one node wide. */
export function isRidge({ mesh, bed }: FastModel, halfEdge: number): boolean {
  const fallsAway = (side: number) => {
    const next = nextHalfEdge(side);
    const [from, to, toe] = [side, next, nextHalfEdge(next)].map(
      (corner) => bed.nodes[mesh.triangles[corner]],
    );
    const fall = Math.min(from, to) - toe;
    if (!(fall > 0)) return false;
    const width = (2 * triangleArea(mesh, Math.floor(side / 3))) / edgeLength(mesh, side);
    return fall > RIDGE_SLOPE * width;
  };
  const twin = mesh.twins[halfEdge];
  return twin >= 0 && fallsAway(halfEdge) && fallsAway(twin);
}
