import { cellCount, type Mesh } from '../mesh/mesh';
import type { Bed, Model } from '../model/model';
import type { Frame } from '../model/simulation';
import { forEachCentre } from '../project/mesh-points';
import type { Extents, FrameView, Range, Scene } from './api';
import { buildScene, sitesOf } from './scene';

/** Water under this part of the greatest depth sets no scale: a film may be very fast, or high. */
const FILM_FRACTION = 0.01;
/** How far a corner is drawn towards the centroid, to take a step on an edge from the cell's side. */
const INSET = 1e-6;

export function viewFrame(frame: Frame, scene: Scene): FrameView {
  return { ...frame, extents: extentsOf(frame, scene) };
}

function extentsOf({ depth, u, v }: Frame, { bed, datum, kind }: Scene): Extents | null {
  let deepest = 0;
  for (let node = 0; node < depth.length; node++) deepest = Math.max(deepest, depth[node]);
  if (deepest === 0) return null;
  const level: Range = [Infinity, -Infinity];
  const speed: Range = [0, 0];
  const discharge: Range = [0, 0];
  for (let node = 0; node < depth.length; node++) {
    if (depth[node] < FILM_FRACTION * deepest) continue;
    const magnitude = Math.sqrt(u[node] ** 2 + v[node] ** 2);
    widen(level, datum + bed[node] + depth[node]);
    widen(speed, magnitude);
    widen(discharge, depth[node] * (kind === 'interval' ? u[node] : magnitude));
  }
  return { depth: [0, deepest], level, speed, discharge };
}

function widen(range: Range, value: number) {
  if (value < range[0]) range[0] = value;
  if (value > range[1]) range[1] = value;
}

/** Visits each cell's corners, drawn a little towards its centre. */
function forEachCorner(
  mesh: Mesh,
  visit: (node: number, cell: number, x: number, y: number) => void,
) {
  const inset = (at: number, middle: number) => at + INSET * (middle - at);
  forEachCentre(mesh, (cell, x, y) => {
    if (mesh.kind === 'interval') {
      for (const end of [0, 1]) visit(2 * cell + end, cell, inset(mesh.x[cell + end], x), 0);
      return;
    }
    for (let corner = 3 * cell; corner < 3 * cell + 3; corner++) {
      const node = mesh.triangles[corner];
      visit(corner, cell, inset(mesh.x[node], x), inset(mesh.y[node], y));
    }
  });
}

const grounds = new WeakMap<Bed, { bed: Float64Array; scene: Scene }>();

/** Works it out on the first call only, as most edits leave the ground alone. */
function groundOf({ mesh, bed: terrain, solver }: Model) {
  if (!grounds.has(terrain)) {
    const nodesPerCell = mesh.kind === 'triangles' ? 3 : 2;
    const bed = new Float64Array(cellCount(mesh) * nodesPerCell);
    forEachCorner(mesh, (node, cell, x, y) => (bed[node] = terrain.at(cell, x, y)));
    grounds.set(terrain, { bed, scene: buildScene(mesh, bed, nodesPerCell, [], solver.gravity) });
  }
  return grounds.get(terrain)!;
}

/** The bed and the water at time zero as the project states them, with no solver started. */
export function previewModel(model: Model): { scene: Scene; initial: FrameView } {
  const { bed, scene: bare } = groundOf(model);
  const [depth, u, v] = [0, 1, 2].map(() => new Float32Array(bed.length));
  forEachCorner(model.mesh, (node, _cell, x, y) => {
    const water = model.initial(x, y, bed[node]);
    const clearance = Number.isFinite(water.level) ? water.level - bed[node] : 0;
    depth[node] = water.depth > 0 ? water.depth : Math.min(clearance, 0);
    u[node] = water.u;
    v[node] = water.v;
  });
  const scene = { ...bare, gauges: sitesOf(model.gauges), gravity: model.solver.gravity };
  const frame = { time: 0, depth, u, v, troubled: new Uint8Array(cellCount(model.mesh)) };
  return { scene, initial: viewFrame(frame, scene) };
}
