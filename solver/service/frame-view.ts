import { cellCount, type Mesh } from '../mesh/mesh';
import type { Model } from '../model/model';
import type { Frame } from '../model/simulation';
import type { Extents, FrameView, Range, Scene } from './api';
import { buildScene } from './scene';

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

/** The bed and the water at time zero as the project states them, with no solver started. */
export function previewModel(model: Model): { scene: Scene; initial: FrameView } {
  const cells = cellCount(model.mesh);
  const nodesPerCell = model.mesh.kind === 'triangles' ? 3 : 2;
  const bed = new Float64Array(cells * nodesPerCell);
  const [depth, u, v] = [0, 1, 2].map(() => new Float32Array(bed.length));
  for (let cell = 0; cell < cells; cell++) {
    insetCorners(model.mesh, cell).forEach(([x, y], corner) => {
      const node = nodesPerCell * cell + corner;
      bed[node] = model.bed.at(cell, x, y);
      const water = model.initial(x, y, bed[node]);
      const clearance = Number.isFinite(water.level) ? water.level - bed[node] : 0;
      depth[node] = water.depth > 0 ? water.depth : Math.min(clearance, 0);
      u[node] = water.u;
      v[node] = water.v;
    });
  }
  const scene = buildScene(model.mesh, bed, nodesPerCell, model.gauges, model.solver.gravity);
  const frame = { time: 0, depth, u, v, troubled: new Uint8Array(cells) };
  return { scene, initial: viewFrame(frame, scene) };
}

function insetCorners(mesh: Mesh, cell: number): number[][] {
  const corners =
    mesh.kind === 'triangles'
      ? [0, 1, 2].map((j) => mesh.triangles[3 * cell + j]).map((n) => [mesh.x[n], mesh.y[n]])
      : [cell, cell + 1].map((node) => [mesh.x[node], 0]);
  const middle = [0, 1].map(
    (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length,
  );
  return corners.map((corner) => corner.map((at, axis) => at + INSET * (middle[axis] - at)));
}
