/** Brings a raster onto a mesh, holding one window of it in memory at a time. */
import { windowSize, type Raster, type Window } from '../formats/raster/raster';
import { triangleArea, type Cells } from '../mesh/mesh';
import { CellPlanes, centres, Run, type Sampled, type Sampling } from './cell-planes';
import { RasterPatch, RIM_REACH, TIE_BREAK } from './raster-patch';

/** A triangle with fewer raster cells in it than this is sampled between their centres too. */
const LEAST_SAMPLES = 48;

/** A window, and the parts of the mesh that need it. */
interface Task {
  window: Window;
  points: number[];
  cells: number[];
}

/** Points first: the mesh's nodes, then any centres of cells. */
function planTasks(
  raster: Raster,
  { x, y, triangles }: Cells,
  averaged: (cell: number) => boolean,
): Task[] {
  const [width, height] = windowSize(raster);
  const across = Math.ceil(raster.cols / width);
  const tasks = new Map<number, Task>();
  const visit = (
    u0: number,
    v0: number,
    u1: number,
    v1: number,
    key: 'points' | 'cells',
    item: number,
  ) => {
    if (!(Math.min(u1, v1, raster.cols - u0, raster.rows - v0) > -RIM_REACH)) return;
    const column = (u: number) => Math.floor(Math.max(0, Math.min(raster.cols - 1, u)) / width);
    const line = (v: number) => Math.floor(Math.max(0, Math.min(raster.rows - 1, v)) / height);
    for (let j = line(v0); j <= line(v1); j++) {
      for (let i = column(u0); i <= column(u1); i++) {
        let task = tasks.get(j * across + i);
        if (!task) {
          const [col, row] = [i * width, j * height];
          const window = {
            col,
            row,
            cols: Math.min(width, raster.cols - col),
            rows: Math.min(height, raster.rows - row),
          };
          tasks.set(j * across + i, (task = { window, points: [], cells: [] }));
        }
        task[key].push(item);
      }
    }
  };
  x.forEach((u, point) => visit(u, y[point], u, y[point], 'points', point));
  for (let cell = 0; 3 * cell < triangles.length; cell++) {
    if (!averaged(cell)) continue;
    const [a, b, c] = [triangles[3 * cell], triangles[3 * cell + 1], triangles[3 * cell + 2]];
    visit(
      Math.min(x[a], x[b], x[c]),
      Math.min(y[a], y[b], y[c]),
      Math.max(x[a], x[b], x[c]),
      Math.max(y[a], y[b], y[c]),
      'cells',
      cell,
    );
  }
  return [...tasks].sort(([a], [b]) => a - b).map(([, task]) => task);
}

/** Adds the samples that lie in both a triangle and a window. False if some had no data. */
function scanCell(
  mesh: Cells,
  cell: number,
  window: Window,
  patch: RasterPatch,
  planes: CellPlanes,
): boolean {
  const { x, y, triangles } = mesh;
  const [a, b, c] = [triangles[3 * cell], triangles[3 * cell + 1], triangles[3 * cell + 2]];
  const density =
    Math.ceil(Math.sqrt(LEAST_SAMPLES / Math.abs(triangleArea(mesh, cell))) - TIE_BREAK) || 1;
  const first = (position: number) => Math.ceil(density * position - 0.5 - TIE_BREAK);
  const lastLine = first(Math.min(window.row + window.rows, Math.max(y[a], y[b], y[c])));
  const spacing = 1 / density;
  const sideways = (Math.SQRT2 * TIE_BREAK) / density;
  const { values } = patch;
  const run = new Run();
  let whole = true;
  for (let j = first(Math.max(window.row, Math.min(y[a], y[b], y[c]))); j < lastLine; j++) {
    const v = (j + 0.5) / density;
    const probe = v + TIE_BREAK / density;
    let west = Infinity;
    let east = -Infinity;
    for (let side = 0; side < 3; side++) {
      const from = triangles[3 * cell + side];
      const to = triangles[3 * cell + ((side + 1) % 3)];
      if (y[from] <= probe === y[to] <= probe) continue;
      const u = x[from] + ((probe - y[from]) * (x[to] - x[from])) / (y[to] - y[from]);
      west = Math.min(west, u);
      east = Math.max(east, u);
    }
    run.clear();
    const rowStart = (j - patch.window.row) * patch.window.cols - patch.window.col;
    const end = first(Math.min(east - sideways, window.col + window.cols));
    for (let i = first(Math.max(west - sideways, window.col)); i < end; i++) {
      const u = (i + 0.5) * spacing;
      const z = density === 1 ? values[rowStart + i] : patch.at(u, v);
      if (Number.isNaN(z)) whole = false;
      else run.add(u - x[a], z);
    }
    if (run.count > 0) planes.add(cell, v - y[a], run);
  }
  return whole;
}

/** @param mesh With its nodes in the raster's coordinates. */
export async function sampleRaster(
  raster: Raster,
  mesh: Cells,
  sampling: Sampling,
): Promise<Sampled> {
  const { triangles } = mesh;
  const nodeCount = mesh.x.length;
  const withCentres = (coordinate: Float64Array) => {
    if (!sampling.byCell) return coordinate;
    const all = new Float64Array(nodeCount + triangles.length / 3);
    all.set(coordinate);
    all.set(centres(coordinate, triangles), nodeCount);
    return all;
  };
  const x = withCentres(mesh.x.map((value) => (value - raster.left) / raster.cellWidth));
  const y = withCentres(mesh.y.map((value) => (raster.top - value) / raster.cellHeight));
  const inPixels = { x, y, triangles };
  const averaged = (cell: number) =>
    sampling.average && Math.abs(triangleArea(inPixels, cell)) > 1 + TIE_BREAK;

  const planes = new CellPlanes(inPixels);
  const points = new Float64Array(x.length).fill(NaN);
  const nearby = points.slice();
  const extremes = new Map<number, [number, number]>();
  let holedCell: number | undefined;
  for (const task of planTasks(raster, inPixels, averaged)) {
    const patch = await RasterPatch.read(raster, task.window, sampling.extrapolate ?? false);
    for (const point of task.points) {
      points[point] = patch.at(x[point], y[point]);
      if (Number.isNaN(points[point])) nearby[point] = patch.nearby(x[point], y[point]);
      else if (sampling.sharpNodes?.has(point))
        extremes.set(point, patch.extremes(x[point], y[point]));
    }
    for (const cell of task.cells)
      if (!scanCell(inPixels, cell, task.window, patch, planes)) holedCell ??= cell;
  }

  const nodes = planes.nodeMeans(points).slice(0, nodeCount);
  for (const [node, [low, high]] of extremes) {
    // Interpolation shaves a crest that is only a cell or two wide, so there the highest cell counts.
    nodes[node] = points[node] - nodes[node] > (high - low) / 4 ? high : points[node];
  }
  const cells = sampling.byCell
    ? points
        .slice(nodeCount)
        .map((centre, cell) =>
          Number.isNaN(centre + planes.mean(cell)) ? centre : planes.mean(cell),
        )
    : undefined;
  return { nodes, nearby, cells, holedCell };
}
