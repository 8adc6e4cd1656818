/**
 * Averages dense data onto a mesh's nodes. Each cell fits a plane to the data inside it by least
 * squares, and each node takes the area-weighted mean of its cells' planes. A sloping plane is kept
 * exactly and so is the volume, where a plain mean would bend the first at uneven cells and blur
 * channels twice as wide.
 */
import { triangleArea, type Cells } from '../mesh/mesh';

/** Data on a mesh. NaN is no data. */
export interface Sampled {
  nodes: Float64Array;
  /** For a node without data, a value from just beside it. */
  nearby: Float64Array;
  /** The mean over each cell, if it was asked for. */
  cells?: Float64Array;
  /** A cell with a patch of no data inside it. */
  holedCell?: number;
}

export interface Sampling {
  /** False takes the value at each node, however fine the data are. */
  average: boolean;
  byCell?: boolean;
  /** Carry a raster's slope on through the outer half of its last cells. */
  extrapolate?: boolean;
  /** Nodes on a crest or in a ditch, which averaging would flatten. */
  sharpNodes?: Set<number>;
}

/** Sums over a run of samples at one y. Positions count from the cell's first node. */
export class Run {
  count = 0;
  x = 0;
  xx = 0;
  z = 0;
  xz = 0;
  min = Infinity;
  max = -Infinity;

  clear(): void {
    this.count = this.x = this.xx = this.z = this.xz = 0;
    this.min = Infinity;
    this.max = -Infinity;
  }

  add(x: number, z: number): this {
    this.count++;
    this.x += x;
    this.xx += x * x;
    this.z += z;
    this.xz += x * z;
    if (z < this.min) this.min = z;
    if (z > this.max) this.max = z;
    return this;
  }
}

const [N, X, Y, XX, XY, YY, Z, XZ, YZ, MIN, MAX, SIZE] = Array.from({ length: 12 }, (_, i) => i);

/** Samples must spread this well, next to ones that fill the cell, for their plane to be trusted. */
const LEAST_SPREAD = 0.4;

export class CellPlanes {
  private readonly sums: Float64Array;

  constructor(private readonly mesh: Cells) {
    this.sums = new Float64Array((SIZE * mesh.triangles.length) / 3);
  }

  add(cell: number, y: number, run: Run): void {
    const { sums } = this;
    const at = SIZE * cell;
    const first = sums[at + N] === 0;
    sums[at + MIN] = first ? run.min : Math.min(sums[at + MIN], run.min);
    sums[at + MAX] = first ? run.max : Math.max(sums[at + MAX], run.max);
    sums[at + N] += run.count;
    sums[at + X] += run.x;
    sums[at + Y] += run.count * y;
    sums[at + XX] += run.xx;
    sums[at + XY] += run.x * y;
    sums[at + YY] += run.count * y * y;
    sums[at + Z] += run.z;
    sums[at + XZ] += run.xz;
    sums[at + YZ] += run.z * y;
  }

  /** NaN for a cell without samples. */
  mean(cell: number): number {
    return this.sums[SIZE * cell + Z] / this.sums[SIZE * cell + N];
  }

  /** @param atNodes The data at the nodes, which stands in for cells that have no plane. */
  nodeMeans(atNodes: Float64Array): Float64Array {
    const { sums, mesh } = this;
    const { x, y, triangles } = mesh;
    const [shift, weight] = [new Float64Array(x.length), new Float64Array(x.length)];
    const [low, high] = [atNodes.slice(), atNodes.slice()];
    for (let cell = 0; 3 * cell < triangles.length; cell++) {
      const at = SIZE * cell;
      const area = Math.abs(triangleArea(mesh, cell));
      const mean = (sum: number) => sums[at + sum] / sums[at + N];
      const covariance = (ab: number, a: number, b: number) => mean(ab) - mean(a) * mean(b);
      const [xx, xy, yy] = [covariance(XX, X, X), covariance(XY, X, Y), covariance(YY, Y, Y)];
      const [xz, yz] = [covariance(XZ, X, Z), covariance(YZ, Y, Z)];
      // Points that fill a triangle have a covariance whose determinant is area² / 108.
      const spread = xx * yy - xy * xy;
      const fitted = spread > (LEAST_SPREAD * area * area) / 108;
      const origin = triangles[3 * cell];
      for (let corner = 3 * cell; corner < 3 * cell + 3; corner++) {
        const node = triangles[corner];
        weight[node] += area;
        if (!fitted) continue;
        const [dx, dy] = [x[node] - x[origin] - mean(X), y[node] - y[origin] - mean(Y)];
        const plane = mean(Z) + (dx * (xz * yy - yz * xy) + dy * (yz * xx - xz * xy)) / spread;
        shift[node] += area * (plane - atNodes[node]);
        low[node] = Math.min(low[node], sums[at + MIN]);
        high[node] = Math.max(high[node], sums[at + MAX]);
      }
    }
    // Beside a step the planes overshoot, which would dig pits that the data do not have.
    return atNodes.map((value, node) =>
      weight[node] > 0
        ? Math.min(high[node], Math.max(low[node], value + shift[node] / weight[node]))
        : value,
    );
  }
}

/** One coordinate of every cell's centre. */
export function centres(coordinate: Float64Array, triangles: Int32Array): Float64Array {
  const corner = (at: number) => coordinate[triangles[at]];
  return new Float64Array(triangles.length / 3).map(
    (_, cell) => (corner(3 * cell) + corner(3 * cell + 1) + corner(3 * cell + 2)) / 3,
  );
}

/** The area-weighted mean at each node of the values of its cells, leaving out NaN. */
export function cellsToNodes(mesh: Cells, values: Float64Array): Float64Array {
  const [sum, weight] = [new Float64Array(mesh.x.length), new Float64Array(mesh.x.length)];
  mesh.triangles.forEach((node, corner) => {
    const cell = Math.floor(corner / 3);
    if (Number.isNaN(values[cell])) return;
    const area = Math.abs(triangleArea(mesh, cell));
    sum[node] += area * values[cell];
    weight[node] += area;
  });
  return sum.map((total, node) => total / weight[node]);
}
