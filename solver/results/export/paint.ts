/** A layer's values at the centres of a grid's cells, which are called pixels here. */
import Flatbush from 'flatbush';
import type { Window } from '../../formats/raster/raster';
import { cellCount } from '../../mesh/mesh';
import { blend, setWeights } from '../../mesh/nodal';
import { indicesWhere, type Ground } from '../../project/ground';
import type { Grid } from './grid';
import type { Job } from './job';
import { isDepth, type Layer } from './variables';

/** A window of the grid, row by row. */
export interface Pixels {
  /** -1 outside the mesh. */
  cells: Int32Array;
  /** The weights of the cell's second and third vertices. */
  s: Float64Array;
  t: Float64Array;
  /** The terrain's height, where it is known. */
  ground?: Float64Array;
}

const Water = { none: 0, sheet: 1, film: 2, pool: 3 };
/** In metres. */
const FILM_DEPTH = 0.05;
/** In pixels: a centre that lies on an edge is not lost between two cells. */
const SLACK = 1e-6;

/** The lowest and highest level at a cell's nodes, and the greatest depth. */
function extremesIn({ run: { bed, nodesPerCell } }: Job, { depth }: Layer, cell: number) {
  let [low, high, deepest] = [Infinity, -Infinity, 0];
  for (let node = cell * nodesPerCell; node < (cell + 1) * nodesPerCell; node++) {
    low = Math.min(low, bed[node] + depth[node]);
    high = Math.max(high, bed[node] + depth[node]);
    deepest = Math.max(deepest, depth[node]);
  }
  return { low, high, deepest };
}

/**
 * A sheet lies on the terrain with the model's `depth`, up to the highest that it reaches in the
 * cell. Cut by its own plane, it would fall into slivers wherever the ground bulges between the nodes.
 * Ground under all of its surface is flooded, though: the mesh makes a ramp of a wall, and the water
 * that thins out up that ramp stands at its full depth in the street.
 */
function sheetDepth(depth: number, ground: number, extremes: ReturnType<typeof extremesIn>) {
  const { low, high, deepest } = extremes;
  return Math.max(Math.min(depth, high - ground), Math.min(deepest, low - ground));
}

/**
 * A pool's level is carried over the terrain. A sheet follows the mesh's bed, so its level would fill
 * every hollow with water that is not there. Water is a sheet if its surface falls across the cell by
 * more than its depth, or if it is a film that touches no pool, as rain on a roof is.
 */
export function waterInCells(job: Job, layer: Layer): Uint8Array {
  const { mesh } = job;
  const corners = (cell: number) => mesh.triangles.subarray(3 * cell, 3 * cell + 3);
  const inPool = new Uint8Array(mesh.x.length);
  const water = new Uint8Array(cellCount(mesh)).map((_, cell) => {
    const { low, high, deepest } = extremesIn(job, layer, cell);
    if (deepest === 0) return Water.none;
    if (high - low > deepest) return Water.sheet;
    if (deepest < FILM_DEPTH) return Water.film;
    for (const node of corners(cell)) inPool[node] = 1;
    return Water.pool;
  });
  return water.map((kind, cell) => {
    if (kind !== Water.film) return kind;
    return corners(cell).some((node) => inPool[node]) ? Water.pool : Water.sheet;
  });
}

export class Painter {
  /** The nodes in pixels, with the centre of the first pixel at (0, 0). */
  private readonly u: Float64Array;
  private readonly v: Float64Array;
  private readonly index: Flatbush;

  constructor(
    private readonly job: Job,
    readonly grid: Grid,
    private readonly ground: Ground | undefined,
  ) {
    const { mesh, metres } = job;
    const u = (this.u = mesh.x.map((x) => (x / metres - grid.left) / grid.cellSize - 0.5));
    const v = (this.v = mesh.y.map((y) => (grid.top - y / metres) / grid.cellSize - 0.5));
    this.index = new Flatbush(cellCount(mesh));
    for (let corner = 0; corner < mesh.triangles.length; corner += 3) {
      const [a, b, c] = mesh.triangles.subarray(corner, corner + 3);
      this.index.add(
        Math.min(u[a], u[b], u[c]),
        Math.min(v[a], v[b], v[c]),
        Math.max(u[a], u[b], u[c]),
        Math.max(v[a], v[b], v[c]),
      );
    }
    this.index.finish();
  }

  /** Finds the pixels of every cell, or of those that are not 0 in `only`. */
  async locate(window: Window, only?: Uint8Array): Promise<Pixels> {
    const { col, row, cols, rows } = window;
    const count = cols * rows;
    const cells = new Int32Array(count).fill(-1);
    const pixels = { cells, s: new Float64Array(count), t: new Float64Array(count) };
    for (const cell of this.index.search(col - 1, row - 1, col + cols, row + rows)) {
      if (!only || only[cell]) this.scan(cell, window, pixels);
    }
    if (!this.ground) return pixels;

    const { left, top, cellSize } = this.grid;
    const { metres } = this.job;
    const covered = indicesWhere(count, (pixel) => cells[pixel] >= 0);
    const [x, y] = [new Float64Array(covered.length), new Float64Array(covered.length)];
    covered.forEach((pixel, i) => {
      x[i] = metres * (left + cellSize * (col + (pixel % cols) + 0.5));
      y[i] = metres * (top - cellSize * (row + Math.floor(pixel / cols) + 0.5));
    });
    const heights = await this.ground.heights({ x, y, cells: covered.map((at) => cells[at]) });
    const ground = new Float64Array(count).fill(NaN);
    covered.forEach((pixel, i) => (ground[pixel] = heights[i]));
    return { ...pixels, ground };
  }

  /**
   * NaN where it is dry or outside the mesh.
   *
   * @param signed lets a depth go on falling past the shoreline, within a cell that has water
   */
  paint(pixels: Pixels, layer: Layer, water: Uint8Array, signed = false): Float32Array {
    const { cells, s, t, ground } = pixels;
    const { bed, nodesPerCell } = this.job.run;
    const isBed = layer.variable === 'bed';
    const least = isBed || (signed && isDepth(layer.variable)) ? -Infinity : this.job.minDepth;
    const weights = new Float64Array(nodesPerCell);
    const values = new Float32Array(cells.length).fill(NaN);
    for (let pixel = 0; pixel < cells.length; pixel++) {
      const cell = cells[pixel];
      if (cell < 0 || (!isBed && water[cell] === Water.none)) continue;
      setWeights(weights, s[pixel], t[pixel]);
      const depth = blend(layer.depth, cell, weights);
      let deeper = ground ? blend(bed, cell, weights) - ground[pixel] || 0 : 0;
      if (ground && !isBed && water[cell] === Water.sheet) {
        deeper = sheetDepth(depth, ground[pixel], extremesIn(this.job, layer, cell)) - depth || 0;
      }
      if (depth + deeper > least) {
        values[pixel] = layer.at(cell, weights, deeper);
      }
    }
    return values;
  }

  /** The whole grid in windows, row by row, as the share of the work up to `end`. */
  async *windows(layer: Layer, width: number, height: number, { signed = false, end = 1 } = {}) {
    const { cols, rows } = this.grid;
    const water = waterInCells(this.job, layer);
    for (let row = 0; row < rows; row += height) {
      for (let col = 0; col < cols; col += width) {
        const window = {
          col,
          row,
          cols: Math.min(width, cols - col),
          rows: Math.min(height, rows - row),
        };
        await this.job.step((end * (row + (window.rows * col) / cols)) / rows);
        const pixels = await this.locate(window, layer.variable === 'bed' ? undefined : water);
        yield { window, values: this.paint(pixels, layer, water, signed) };
      }
    }
  }

  private scan(cell: number, { col, row, cols, rows }: Window, { cells, s, t }: Pixels): void {
    const { u, v } = this;
    const corners = this.job.mesh.triangles.subarray(3 * cell, 3 * cell + 3);
    const [a, b, c] = corners;
    const twiceArea = (u[b] - u[a]) * (v[c] - v[a]) - (u[c] - u[a]) * (v[b] - v[a]);
    const [north, south] = [Math.min(v[a], v[b], v[c]), Math.max(v[a], v[b], v[c])];
    const lastRow = Math.min(row + rows - 1, south + SLACK);
    for (let j = Math.max(row, Math.ceil(north - SLACK)); j <= lastRow; j++) {
      const line = Math.max(north, Math.min(south, j));
      let [west, east] = [Infinity, -Infinity];
      for (let side = 0; side < 3; side++) {
        const [from, to] = [corners[side], corners[(side + 1) % 3]];
        if (v[from] === v[to] || (line - v[from]) * (line - v[to]) > 0) continue;
        const crossing = u[from] + ((line - v[from]) * (u[to] - u[from])) / (v[to] - v[from]);
        west = Math.min(west, crossing);
        east = Math.max(east, crossing);
      }
      const lastCol = Math.min(col + cols - 1, east + SLACK);
      for (let i = Math.max(col, Math.ceil(west - SLACK)); i <= lastCol; i++) {
        const pixel = (j - row) * cols + i - col;
        cells[pixel] = cell;
        s[pixel] = ((i - u[a]) * (v[c] - v[a]) - (u[c] - u[a]) * (j - v[a])) / twiceArea;
        t[pixel] = ((u[b] - u[a]) * (j - v[a]) - (i - u[a]) * (v[b] - v[a])) / twiceArea;
      }
    }
  }
}
