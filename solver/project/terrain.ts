import { roundingDistance } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { Bed } from '../model/model';
import { rounded } from '../rounded';
import type { BuildContext } from './context';
import { raiseCrests } from './crests';
import { cellCentre, forEachCentre, forEachNode, interpolate } from './mesh-points';
import type { SourcedMesh } from './mesh-source';
import { averageAcrossPeriodicSides } from './periodic-bed';
import type { Project } from './schema';
import { TerrainStack } from './terrain-stack';

/** Metres by which periodic sides may differ through rounding alone, as sin(2π) differs from 0. */
const PERIODIC_ROUNDING = 1e-9;
/** How far towards its cell's centre a point is moved to see which side of a step the cell is on. */
const INWARD_SHARE = 1e-7;
/** A bed steeper than this over that distance has a step. */
const STEP_SLOPE = 1e3;

/** On a step that lies along a cell's edge, gives the bed of the cell's own side. */
function fromInsideCell(mesh: Mesh, elevation: Bed['at']): Bed['at'] {
  const leastMove = 16 * roundingDistance(mesh);
  return (cell, x, y) => {
    const exact = elevation(cell, x, y);
    const [centreX, centreY] = cellCentre(mesh, cell);
    const distance = Math.sqrt((centreX - x) ** 2 + (centreY - y) ** 2);
    if (distance <= leastMove) return exact;
    const share = Math.max(INWARD_SHARE, leastMove / distance);
    const inside = elevation(cell, x + share * (centreX - x), y + share * (centreY - y));
    return Math.abs(inside - exact) > STEP_SLOPE * share * distance ? inside : exact;
  };
}

/** Lays the terrain over the mesh's own bed, and then raises its crests. */
export async function buildBed(
  project: Pick<Project, 'terrain'>,
  sourced: SourcedMesh,
  context: BuildContext,
): Promise<Bed> {
  const { mesh } = sourced;
  const stack = await TerrainStack.resolve(project, sourced, context);
  const sampled = new Float64Array(sourced.bed.length);
  forEachNode(mesh, (node, x, y) => (sampled[node] = stack.atNode(node, x, y)));
  stack.report();

  const inCell: Bed['at'] = (cell, x, y) => {
    const elevation = stack.inCell(cell, x, y);
    return Number.isNaN(elevation) ? interpolate(mesh, sampled, cell, x, y) : elevation;
  };
  if (project.terrain) forEachCentre(mesh, inCell);
  const at = project.terrain?.length ? fromInsideCell(mesh, inCell) : inCell;

  const nodes = sampled.slice();
  const crested = await raiseCrests(project, mesh, nodes, context);
  const mismatch = averageAcrossPeriodicSides(mesh, nodes);
  if (mismatch > PERIODIC_ROUNDING) {
    context.warn(
      'terrain',
      `The bed differs by up to ${rounded(mismatch, 3)} m across the periodic sides, and is averaged there.`,
    );
  } else if (!crested) return { nodes, at };
  const shift = nodes.map((final, node) => final - sampled[node]);
  return { nodes, at: (cell, x, y) => at(cell, x, y) + interpolate(mesh, shift, cell, x, y) };
}
