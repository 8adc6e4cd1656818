import Flatbush from 'flatbush';
import { nextHalfEdge, triangleArea, type Mesh, type TriangleMesh } from '../mesh/mesh';
import type { GaugeSite, Range, Scene } from './api';

/** Slopes are scaled to this mean for shading, so that a floodplain has relief as a gorge does. */
const MEAN_SHADED_SLOPE = 0.45;
/** Beyond this, the scaling would show the rounding errors of a flat bed. */
const GREATEST_EXAGGERATION = 50;

export const sitesOf = (gauges: GaugeSite[]) => gauges.map(({ name, x, y }) => ({ name, x, y }));

export function buildScene(
  mesh: Mesh,
  frameBed: Float64Array,
  nodesPerCell: number,
  gauges: GaugeSite[],
  gravity: number,
): Scene {
  const bedRange = rangeOf(frameBed);
  const datum = bedRange[0];
  const bed = new Float32Array(frameBed.length);
  for (let node = 0; node < bed.length; node++) bed[node] = frameBed[node] - datum;
  const common = { nodesPerCell, datum, bed, bedRange, gauges: sitesOf(gauges), gravity };
  if (mesh.kind === 'interval') return { ...common, kind: 'interval', x: mesh.x };

  const [west, east] = rangeOf(mesh.x);
  const [south, north] = rangeOf(mesh.y);
  const origin: [number, number] = [(west + east) / 2, (south + north) / 2];
  const corners = new Float32Array(2 * mesh.triangles.length);
  mesh.triangles.forEach((node, corner) => {
    corners[2 * corner] = mesh.x[node] - origin[0];
    corners[2 * corner + 1] = mesh.y[node] - origin[1];
  });
  return {
    ...common,
    kind: 'triangles',
    origin,
    size: [east - west, north - south],
    corners,
    relief: relief(mesh, frameBed, nodesPerCell),
    index: indexCells(corners),
    outline: outlineOf(mesh),
  };
}

function outlineOf({ twins, triangles }: TriangleMesh): Float32Array {
  const outline: number[] = [];
  twins.forEach((twin, edge) => {
    // A periodic side faces an edge elsewhere, which does not end where this one starts.
    const joined = twin >= 0 && triangles[nextHalfEdge(twin)] === triangles[edge];
    if (!joined) outline.push(Math.floor(edge / 3), edge % 3);
  });
  return Float32Array.from(outline);
}

function rangeOf(values: Float64Array): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** The area-weighted mean of the gradients of the cells around each corner's node. */
function relief(mesh: TriangleMesh, bed: Float64Array, nodesPerCell: number): Float32Array {
  const { x, y, triangles } = mesh;
  const sums = new Float64Array(2 * x.length);
  const areas = new Float64Array(x.length);
  let slopeIntegral = 0;
  let totalArea = 0;
  for (let cell = 0; cell < triangles.length / 3; cell++) {
    const nodes = triangles.subarray(3 * cell, 3 * cell + 3);
    const [a, b, c] = nodes;
    const riseToB = bed[nodesPerCell * cell + 1] - bed[nodesPerCell * cell];
    const riseToC = bed[nodesPerCell * cell + 2] - bed[nodesPerCell * cell];
    const integralX = (riseToB * (y[c] - y[a]) - riseToC * (y[b] - y[a])) / 2;
    const integralY = (riseToC * (x[b] - x[a]) - riseToB * (x[c] - x[a])) / 2;
    const area = triangleArea(mesh, cell);
    for (const node of nodes) {
      sums[2 * node] += integralX;
      sums[2 * node + 1] += integralY;
      areas[node] += area;
    }
    slopeIntegral += Math.hypot(integralX, integralY);
    totalArea += area;
  }
  const scale = Math.min((MEAN_SHADED_SLOPE * totalArea) / slopeIntegral, GREATEST_EXAGGERATION);
  const gradients = new Float32Array(2 * triangles.length);
  triangles.forEach((node, corner) => {
    gradients[2 * corner] = (scale * sums[2 * node]) / areas[node];
    gradients[2 * corner + 1] = (scale * sums[2 * node + 1]) / areas[node];
  });
  return gradients;
}

function indexCells(corners: Float32Array): Uint8Array {
  const index = new Flatbush(corners.length / 6, undefined, Float32Array);
  for (let at = 0; at < corners.length; at += 6) {
    const [ax, ay, bx, by, cx, cy] = corners.subarray(at, at + 6);
    index.add(
      Math.min(ax, bx, cx),
      Math.min(ay, by, cy),
      Math.max(ax, bx, cx),
      Math.max(ay, by, cy),
    );
  }
  index.finish();
  return new Uint8Array(index.data);
}
