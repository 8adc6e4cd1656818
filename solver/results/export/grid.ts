/** The grid of a raster export, and the ground under it. */
import { meshBounds } from '../../mesh/locate';
import { cellCount, triangleArea } from '../../mesh/mesh';
import { describeProblem, InputError } from '../../input-error';
import { openGround, type Ground, type Lattice } from '../../project/ground';
import { rounded } from '../../rounded';
import type { Job } from './job';

/** Square cells, in the project's coordinates. */
export interface Grid {
  /** The outer corner of the first cell. */
  left: number;
  top: number;
  cellSize: number;
  cols: number;
  rows: number;
}

/** A grid that Freshet picks has at most so many cells: the terrain's own, or any other. */
const MOST_TERRAIN_CELLS = 64e6;
const MOST_OWN_CELLS = 16e6;
const LEAST_ACROSS = 200;
const CELLS_PER_TRIANGLE_SIDE = 4;

/** The greatest of 1, 2 or 5 times a power of ten that is at most `size`. */
export function roundDown(size: number): number {
  const power = Math.floor(Math.log10(size) + 1e-9);
  const leading = [5, 2].find((digit) => digit * 10 ** power <= size * (1 + 1e-9)) ?? 1;
  return Number(`${leading}e${power}`);
}

function gridOver(bounds: number[], cellSize: number, [x, y] = [0, 0]): Grid {
  const [west, south, east, north] = bounds;
  const below = (length: number) => Math.floor(length / cellSize + 1e-6);
  const tidy = (value: number) => rounded(value, 15);
  const [first, highest] = [below(west - x), -below(y - north)];
  return {
    left: tidy(x + first * cellSize),
    top: tidy(y + highest * cellSize),
    cellSize,
    cols: Math.max(1, -below(x - east) - first),
    rows: Math.max(1, highest - below(south - y)),
  };
}

/** @throws InputError if the size that was asked for gives more than `most` cells. */
export function chooseGrid(job: Job, lattice: Lattice | undefined, most: number): Grid {
  const mesh = job.placedMesh();
  const bounds = meshBounds(mesh);
  const [width, height] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
  const count = (size: number) => Math.ceil(width / size) * Math.ceil(height / size);
  const corner = lattice?.corner?.map((at) => at / job.metres) as [number, number] | undefined;
  const terrainSize = lattice ? rounded(lattice.size / job.metres, 15) : Infinity;

  const asked = job.options.cellSize;
  if (asked !== undefined) {
    if (count(asked) <= most) return gridOver(bounds, asked, corner);
    const least = rounded(1.06 * Math.sqrt((width * height) / most), 2);
    const problem = `Cells of ${asked} make a grid of ${count(asked).toPrecision(3)} cells.`;
    throw job.refuse('cellSize', problem, `Give ${least} or more.`);
  }

  const sides = new Float64Array(cellCount(mesh))
    .map((_, cell) => Math.sqrt(2 * triangleArea(mesh, cell)))
    .sort();
  const small = sides[Math.floor(sides.length / 10)];
  if (corner && terrainSize <= small) {
    let multiple = 1;
    while (count(multiple * terrainSize) > MOST_TERRAIN_CELLS) multiple++;
    return gridOver(bounds, multiple * terrainSize, corner);
  }
  const fine = small / CELLS_PER_TRIANGLE_SIDE;
  let size = roundDown(Math.min(fine, terrainSize, Math.max(width, height) / LEAST_ACROSS));
  while (count(size) > MOST_OWN_CELLS) size = roundDown(2.5 * size);
  return gridOver(bounds, size);
}

/** The terrain as the run had it, or why it cannot be had. */
async function terrainOf({ run, standing }: Job): Promise<Ground | string> {
  if (standing.barred) return standing.barred;
  try {
    const ground = await openGround(standing.projectPath, run.project, run.mesh);
    const asRun = new Map(run.manifest.inputs.map(({ path, sha256 }) => [path, sha256]));
    const changed = ground.inputs.find(({ path, sha256 }) => asRun.get(path) !== sha256);
    if (!changed) return ground;
    ground.close();
    return `${changed.path} has changed since the run.`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return describeProblem(error);
  }
}

/** Lends the project's terrain layers, if it has any, and they are wanted and unchanged. */
export async function withGround<T>(
  job: Job,
  use: (ground: Ground | undefined) => Promise<T>,
): Promise<T> {
  const { run, options } = job;
  const layered = run.project.terrain?.some(({ crest }) => !crest);
  if (!layered || run.mesh.kind === 'interval' || options.ground === 'mesh') return use(undefined);
  const ground = await terrainOf(job);
  if (typeof ground !== 'string') return use(ground).finally(() => ground.close());
  if (options.ground === 'terrain') {
    const remedy = 'Restore the inputs, name the project with --project, or use --ground mesh.';
    throw job.refuse('ground', `The terrain cannot be used. ${ground}`, remedy);
  }
  job.warn(`Depths are against the mesh's bed, as the terrain cannot be used. ${ground}`);
  return use(undefined);
}
