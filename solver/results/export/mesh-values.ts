/** The solution, which has several values in each cell, as one value a cell or one a node. */
import { blend, NODE_SITES, setWeights } from '../../mesh/nodal';
import type { Frame } from '../../model/simulation';
import type { Job } from './job';
import { atFrameNodes, ENVELOPE_NAMES, type Layer, type Variable } from './variables';

/** What UGRID and Selafin hold. */
export const MESH_VARIABLES: Variable[] = ['depth', 'level', 'u', 'v', ...ENVELOPE_NAMES];

type Place = readonly [s: number, t: number];

const CORNERS: Place[] = NODE_SITES.slice(0, 3);
/** A rule of degree 2 on a triangle, with equal weights. */
const RULE: Place[] = [
  [1 / 6, 1 / 6],
  [2 / 3, 1 / 6],
  [1 / 6, 2 / 3],
];

/** The part of a cell on the wet side of the straight line between its vertices' shorelines. */
function wetPart(depths: Float32Array): Place[] {
  if (depths.every((depth) => depth > 0)) return CORNERS;
  const part = CORNERS.flatMap((corner, i): Place[] => {
    const [here, there, next] = [depths[i], depths[(i + 1) % 3], CORNERS[(i + 1) % 3]];
    const share = here / (here - there);
    const along = (axis: number) => corner[axis] + share * (next[axis] - corner[axis]);
    const crossing: Place = [along(0), along(1)];
    return [...(here > 0 ? [corner] : []), ...(here > 0 !== there > 0 ? [crossing] : [])];
  });
  // A curved surface may have water between dry vertices.
  return part.length > 0 ? part : CORNERS;
}

/**
 * The depth is the cell's volume over its area, the velocity its discharge over its volume, and the
 * level the mean over its wet part. NaN in a dry cell.
 */
export function cellMeans({ run: { bed, nodesPerCell }, minDepth }: Job, frame: Frame) {
  const cells = bed.length / nodesPerCell;
  const [depth, level, u, v] = [0, 1, 2, 3].map(() => new Float64Array(cells).fill(NaN));
  const weights = new Float64Array(nodesPerCell);
  for (let cell = 0; cell < cells; cell++) {
    const nodes = frame.depth.subarray(cell * nodesPerCell, (cell + 1) * nodesPerCell);
    if (!nodes.some((value) => value > minDepth)) continue;
    const part = wetPart(nodes.subarray(0, 3));
    let [wet, volume, surface, alongX, alongY] = [0, 0, 0, 0, 0];
    for (let last = 2; last < part.length; last++) {
      const [[s, t], [bs, bt], [cs, ct]] = [part[0], part[last - 1], part[last]];
      const share = ((bs - s) * (ct - t) - (cs - s) * (bt - t)) / RULE.length;
      for (const [p, q] of RULE) {
        setWeights(weights, s + p * (bs - s) + q * (cs - s), t + p * (bt - t) + q * (ct - t));
        const h = blend(frame.depth, cell, weights);
        if (h <= 0) continue;
        wet += share;
        volume += share * h;
        surface += share * (h + blend(bed, cell, weights));
        alongX += share * h * blend(frame.u, cell, weights);
        alongY += share * h * blend(frame.v, cell, weights);
      }
    }
    if (!(volume > 0)) continue;
    depth[cell] = volume;
    level[cell] = surface / wet;
    u[cell] = alongX / volume;
    v[cell] = alongY / volume;
  }
  return { depth, level, u, v };
}

/** The greatest value at each cell's wet nodes, or NaN. */
export function cellMaxima({ run: { nodesPerCell }, minDepth }: Job, layer: Layer): Float64Array {
  const maxima = new Float64Array(layer.depth.length / nodesPerCell).fill(NaN);
  atFrameNodes(layer, nodesPerCell, minDepth).forEach((value, node) => {
    const cell = Math.floor(node / nodesPerCell);
    if (value > maxima[cell] || Number.isNaN(maxima[cell])) maxima[cell] = value;
  });
  return maxima;
}

/** At each node of the mesh, the mean of the cells that are wet there, or NaN. */
export function nodeMeans(
  { run: { nodesPerCell }, mesh, minDepth }: Job,
  layer: Layer,
): Float64Array {
  const values = atFrameNodes(layer, nodesPerCell, minDepth);
  const [sums, counts] = [new Float64Array(mesh.x.length), new Int32Array(mesh.x.length)];
  mesh.triangles.forEach((node, corner) => {
    const value = values[Math.floor(corner / 3) * nodesPerCell + (corner % 3)];
    if (Number.isNaN(value)) return;
    sums[node] += value;
    counts[node]++;
  });
  return sums.map((sum, node) => sum / counts[node]);
}
