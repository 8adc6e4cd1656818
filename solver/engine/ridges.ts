import { nextHalfEdge, triangleArea } from '../mesh/mesh';
import { edgeLength } from './blocks';
import type { FastModel } from './domain';
import { RIDGE_SLOPE } from './thresholds';

function fallsAway({ mesh, bed }: FastModel, side: number): boolean {
  const { triangles } = mesh;
  const next = nextHalfEdge(side);
  const crest = Math.min(bed.nodes[triangles[side]], bed.nodes[triangles[next]]);
  const fall = crest - bed.nodes[triangles[nextHalfEdge(next)]];
  if (!(fall > 0)) return false;
  const width = (2 * triangleArea(mesh, Math.floor(side / 3))) / edgeLength(mesh, side);
  return fall > RIDGE_SLOPE * width;
}

/** Whether the ground falls away on both sides of an edge, as from a levee one node wide. */
export function isRidge(model: FastModel, halfEdge: number): boolean {
  const twin = model.mesh.twins[halfEdge];
  return twin >= 0 && fallsAway(model, halfEdge) && fallsAway(model, twin);
}
