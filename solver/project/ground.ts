/** The terrain layers at their own resolution, for maps that are finer than the mesh. */
import { range } from '../formats/extent';
import { rasterBox, type Raster } from '../formats/raster/raster';
import { asGrid } from '../formats/raster/xyz';
import { meshBounds } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { RasterPatch } from '../terrain/raster-patch';
import { resolveArea, type Area } from './area';
import { BuildContext } from './context';
import { readFieldFile } from './field-file';
import { compileFormula } from './formula';
import { moveAll, type Placement } from './frame';
import { inMetres } from './in-metres';
import type { InputRecord } from './input-files';
import { interpolate } from './mesh-points';
import { buildMesh } from './mesh-source';
import type { FieldInput, Project } from './schema';
import type { FieldFile } from './schema-values';
import { terrainUse } from './terrain-stack';

/** Points of the model, each with the cell that holds it. */
export interface MeshPoints {
  x: Float64Array;
  y: Float64Array;
  cells: Int32Array;
}

/** The cells of a raster, in the model's metres. It has a corner if they are square and upright. */
export interface Lattice {
  size: number;
  corner?: [number, number];
}

export interface Ground {
  /** NaN where the layers have no data. */
  heights(points: MeshPoints): Promise<Float64Array>;
  /** That of the finest raster among the layers. */
  lattice?: Lattice;
  /** The files that it was read from. */
  inputs: InputRecord[];
  close(): void;
}

type Heights = (points: MeshPoints) => Float64Array | Promise<Float64Array>;

const MOST_WINDOW_CELLS = 2 ** 21;

/** A typed array's own `filter` boxes every value that it keeps. */
export function indicesWhere(count: number, holds: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let kept = 0;
  for (let index = 0; index < count; index++) if (holds(index)) indices[kept++] = index;
  return indices.subarray(0, kept);
}

function pick(points: MeshPoints, chosen: Int32Array): MeshPoints {
  const { x, y, cells } = points;
  if (chosen.length === cells.length) return points;
  const from = (values: Float64Array) =>
    new Float64Array(chosen.length).map((_, i) => values[chosen[i]]);
  return { x: from(x), y: from(y), cells: chosen.map((point) => cells[point]) };
}

/** Interpolates at positions in raster cells, halving the points until their window is small. */
async function sampleAt(raster: Raster, u: Float64Array, v: Float64Array, nodata?: number) {
  const heights = new Float64Array(u.length).fill(NaN);
  const span = (along: Float64Array, points: Int32Array, count: number) =>
    range(new Float64Array(points.length).map((_, i) => along[points[i]]))!.map((at) =>
      Math.max(0, Math.min(count - 1, Math.floor(at))),
    );
  async function visit(points: Int32Array): Promise<void> {
    if (points.length === 0) return;
    const [[col, east], [row, south]] = [
      span(u, points, raster.cols),
      span(v, points, raster.rows),
    ];
    const window = { col, row, cols: east - col + 1, rows: south - row + 1 };
    if (window.cols * window.rows > MOST_WINDOW_CELLS) {
      const [along, cut] =
        window.cols > window.rows ? [u, col + (window.cols >> 1)] : [v, row + (window.rows >> 1)];
      await visit(points.filter((point) => along[point] < cut));
      return visit(points.filter((point) => along[point] >= cut));
    }
    const patch = await RasterPatch.read(raster, window, true);
    if (nodata !== undefined) {
      patch.values.forEach((z, i, all) => Math.fround(z) === Math.fround(nodata) && (all[i] = NaN));
    }
    for (const point of points) heights[point] = patch.at(u[point], v[point]);
  }
  await visit(indicesWhere(u.length, (i) => !Number.isNaN(u[i] + v[i])));
  return heights;
}

function latticeOf({ left, top, cellWidth, cellHeight }: Raster, { toModel }: Placement): Lattice {
  const corner = toModel(left, top);
  const [east, south] = [toModel(left + cellWidth, top), toModel(left, top - cellHeight)];
  const [width, height] = [east, south].map(([x, y]) => Math.hypot(x - corner[0], y - corner[1]));
  const upright = east[1] === corner[1] && south[0] === corner[0];
  const aligned = upright && Math.abs(width / height - 1) < 1e-6;
  // A difference of large coordinates has lost digits that the raster's own size still has.
  const size = aligned ? toModel(cellWidth, 0)[0] : NaN;
  return Math.abs(size / width - 1) < 1e-6 ? { size, corner } : { size: Math.min(width, height) };
}

class LayeredGround implements Ground {
  lattice?: Lattice;
  private readonly layers: { area: Area; raises: boolean; heights: Heights }[] = [];
  private readonly rasters: Raster[] = [];

  constructor(private readonly context: BuildContext) {}

  get inputs(): InputRecord[] {
    return this.context.files.records;
  }

  async add(entry: NonNullable<Project['terrain']>[number], place: string): Promise<void> {
    // A crest has no width.
    if (entry.crest) return;
    const area = await resolveArea(entry.area, `${place}.area`, this.context);
    const heights = await this.resolve(entry.raise ?? entry.elevation!, place);
    this.layers.unshift({ area, raises: entry.raise !== undefined, heights });
  }

  /** Adds up raises from the top, down to the first elevation that there is at each point. */
  async heights(points: MeshPoints): Promise<Float64Array> {
    const { x, y, cells } = points;
    const sums = new Float64Array(x.length);
    const [found, lacking] = [new Uint8Array(x.length), new Uint8Array(x.length)];
    for (const { area, raises, heights } of this.layers) {
      const inside = indicesWhere(x.length, (point) => !found[point] && area(x[point], y[point]));
      (await heights(pick(points, inside))).forEach((height, i) => {
        const known = Number.isFinite(height);
        if (known) sums[inside[i]] += height;
        if (!raises) (known ? found : lacking)[inside[i]] = 1;
      });
    }
    const { mesh, bed } = this.context.mesh;
    // As in the model, a bed that is 0 everywhere does not show through holes.
    const placeholder = bed.every((z) => z === 0);
    return sums.map((sum, i) => {
      if (found[i]) return sum;
      return lacking[i] && placeholder ? NaN : sum + interpolate(mesh, bed, cells[i], x[i], y[i]);
    });
  }

  close(): void {
    for (const raster of this.rasters) raster.close();
  }

  private async resolve(input: FieldInput, place: string): Promise<Heights> {
    const { context } = this;
    if (typeof input === 'number') return ({ x }) => x.map(() => input);
    if (typeof input === 'string') {
      const [formula, { metres }] = [compileFormula(input), context.frame];
      return ({ x, y }) => x.map((_, i) => formula(x[i] / metres, y[i] / metres));
    }
    const file = await context.read(input.file, place, { columns: 'heights' });
    if (file.kind === 'raster') return this.fromRaster(file.raster, input, place);
    const grid = file.kind === 'points' && asGrid(file.points);
    if (grid) return this.fromRaster(grid, input, place, file.points.metres);
    const field = await readFieldFile(input, place, context, terrainUse(context.mesh));
    if ('at' in field) return ({ x, y }) => x.map((_, i) => field.at(x[i], y[i]));
    return ({ x, y, cells }) =>
      x.map((_, i) => interpolate(context.mesh.mesh, field.nodes, cells[i], x[i], y[i]));
  }

  private async fromRaster(raster: Raster, named: FieldFile, place: string, metres?: number) {
    this.rasters.push(raster);
    await this.context.took(named.file, place, raster);
    const relief = raster.cellWidth < 0.1 ? Infinity : 0;
    const whereabouts = { ...raster, box: rasterBox(raster), metres, relief };
    const placement = await this.context.frame.place(named, whereabouts, place);
    const factor = placement.heightFactor();
    const lattice = latticeOf(raster, placement);
    if (lattice.size < (this.lattice?.size ?? Infinity)) this.lattice = lattice;
    return async (points: MeshPoints) => {
      const { x, y } = moveAll(placement.toFile, points.x, points.y);
      const u = x.map((east) => (east - raster.left) / raster.cellWidth);
      const v = y.map((north) => (raster.top - north) / raster.cellHeight);
      return (await sampleAt(raster, u, v, named.nodata)).map((height) => factor * height);
    };
  }
}

/**
 * Reads the terrain of a project that was run on `mesh`. The caller closes it.
 *
 * @throws InputError
 */
export async function openGround(path: string, given: Project, mesh: Mesh): Promise<Ground> {
  const context = new BuildContext(path, given);
  context.frame.setCrs(given.crs);
  context.meshKeys = given.mesh;
  const project = inMetres(given, context.frame.metres);
  // The mesh's source has its own bed and materials, and may settle the CRS of the other files.
  const sourced = await buildMesh(project, context);
  const bed = project.mesh.file ? sourced.bed : new Float64Array(mesh.x.length);
  context.builtMesh = { ...sourced, mesh, bed };
  await context.frame.setMeshBox(meshBounds(mesh));
  const ground = new LayeredGround(context);
  try {
    for (const [index, entry] of (project.terrain ?? []).entries())
      await ground.add(entry, `terrain[${index}]`);
    context.finish();
    return ground;
  } catch (error) {
    ground.close();
    throw error;
  }
}
