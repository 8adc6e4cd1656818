/** The values of a raster, points, another mesh or polygons, on the model's mesh. */
import { boxOf, range } from '../formats/extent';
import { isNodataMark, rasterBox, type Raster } from '../formats/raster/raster';
import { asGrid, type Points } from '../formats/raster/xyz';
import { wrongKind, type Input } from '../formats/read';
import type { Cells, Mesh } from '../mesh/mesh';
import { cellsToNodes, type Sampled, type Sampling } from '../terrain/cell-planes';
import { sampleRaster } from '../terrain/sample-raster';
import { sampleSurface, surfaceThrough } from '../terrain/sample-surface';
import { polygonFinder } from './area';
import { choose } from './choose';
import type { BuildContext } from './context';
import { polygonsOf, readFeatures } from './features';
import type { Field } from './formula';
import { moveAll, type Placement } from './frame';
import { placeMesh, splitValues } from './mesh-file';
import type { FieldFile } from './schema-values';

export interface FieldUse extends Omit<Sampling, 'average'> {
  /** Elevations and depths are converted to metres. Other values are taken as they are. */
  heights: boolean;
  /** Where the values are wanted, in place of the mesh's nodes. */
  points?: Pick<Cells, 'x' | 'y'>;
}

/** Polygons have a value at any point, or NaN. Everything else is brought to the nodes. */
export type FileField = { at: Field } | Sampled;

interface Job {
  named: FieldFile;
  place: string;
  context: BuildContext;
  mesh: Cells;
  sampling: Sampling;
}

type Read = [field: FileField, placement: Placement];

function cellsOf(mesh: Mesh, points: FieldUse['points']): Cells {
  if (!points && mesh.kind === 'triangles') return mesh;
  const { x, y } = points ?? { x: mesh.x, y: new Float64Array(mesh.x.length) };
  return { x, y, triangles: new Int32Array(0) };
}

const without = (values: Float64Array, nodata: number | undefined) =>
  nodata === undefined
    ? values
    : values.map((value) => (Math.fround(value) === Math.fround(nodata) ? NaN : value));

async function fromRaster(
  raster: Raster,
  { named, place, context, mesh, sampling }: Job,
  metres?: number,
): Promise<Read> {
  try {
    await context.took(named.file, place, raster);
    // Cells this small are in degrees, or of a laboratory model, which lies at its origin.
    const relief = raster.cellWidth < 0.1 ? Infinity : 0;
    const placement = await context.frame.place(
      named,
      { ...raster, box: rasterBox(raster), metres, relief },
      place,
    );
    const read: Raster['read'] = async (window) => without(await raster.read(window), named.nodata);
    const inFile = { ...moveAll(placement.toFile, mesh.x, mesh.y), triangles: mesh.triangles };
    return [await sampleRaster({ ...raster, read }, inFile, sampling), placement];
  } finally {
    raster.close();
  }
}

async function fromPoints(points: Points, job: Job): Promise<Read> {
  const { named, place, context, mesh, sampling } = job;
  const grid = asGrid(points);
  if (grid) return fromRaster(grid, job, points.metres);
  await context.took(named.file, place, points);
  const z = without(points.z, named.nodata).map((value) => (isNodataMark(value) ? NaN : value));
  const [low, high] = range(z) ?? [0, 0];
  const placement = await context.frame.place(
    named,
    { ...points, box: boxOf(points.x, points.y), relief: high - low },
    place,
  );
  const { x, y } = moveAll(placement.toModel, points.x, points.y);
  const placed = (_: number, point: number) => !Number.isNaN(x[point]);
  return [
    sampleSurface(
      surfaceThrough(x.filter(placed), y.filter(placed), z.filter(placed)),
      mesh,
      sampling,
    ),
    placement,
  ];
}

async function fromMesh(
  input: Input,
  { named, place, context, mesh, sampling }: Job,
  heights: boolean,
): Promise<Read> {
  // A variable of the model's own mesh file lies where the project says that the mesh does.
  const { meshKeys } = context;
  const same =
    meshKeys?.file !== undefined &&
    context.files.resolve(meshKeys.file) === context.files.resolve(named.file);
  const keys = same ? { ...meshKeys, positive: undefined, ...named } : named;
  const { source, split, placement } = await placeMesh(input, keys, place, context);
  if (!same) await context.took(named.file, place, { companions: source.companions, skipped: [] });
  const variables = [...(source.variables ?? [])];
  const choice = { file: named.file, key: 'variable', wanted: named.variable, place };
  const stored =
    (heights && named.variable === undefined && source.bed) ||
    variables[
      choose(
        variables.map(([name]) => name),
        choice,
        context,
      )
    ][1];
  const values = without(splitValues(split, stored), named.nodata);
  if (stored.on === 'nodes' || sampling.byCell)
    return [sampleSurface({ ...split, on: stored.on, values }, mesh, sampling), placement];
  context.warn(place, `${named.file} has a value for each cell, which is averaged to its nodes.`);
  return [
    sampleSurface({ ...split, on: 'nodes', values: cellsToNodes(split, values) }, mesh, sampling),
    placement,
  ];
}

async function fromFeatures(
  input: Input,
  { named, place, context, mesh, sampling }: Job,
): Promise<Read> {
  const read = await readFeatures(named, place, context, input);
  const { features, placement, valueOf } = read;
  if (features.every(({ polygons, lines }) => polygons.length + lines.length === 0)) {
    const spots = features.flatMap((feature) =>
      feature.points.map(([x, y, z]) => [
        x,
        y,
        named.attribute === undefined && z !== undefined ? z : valueOf(feature),
      ]),
    );
    const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(spots, (spot) => spot[axis]));
    const values = without(z, named.nodata).map((value) => (isNodataMark(value) ? NaN : value));
    return [sampleSurface(surfaceThrough(x, y, values), mesh, sampling), placement];
  }
  const polygons = polygonsOf(read, named.file, place, context);
  const values = without(
    Float64Array.from(polygons, ({ feature }) => valueOf(feature)),
    named.nodata,
  );
  const find = polygonFinder(polygons, place, context);
  return [{ at: (x, y) => values[find(x, y)] ?? NaN }, placement];
}

/** @throws InputError */
export async function readFieldFile(
  named: FieldFile,
  place: string,
  context: BuildContext,
  use: FieldUse,
): Promise<FileField> {
  const { file } = named;
  const job = {
    named,
    place,
    context,
    mesh: cellsOf(context.mesh.mesh, use.points),
    sampling: { ...use, average: named.sample !== 'point' },
  };
  const input = await context.read(file, place, { columns: 'heights' });
  const foreign = { attribute: 'vector', filter: 'vector', variable: 'mesh' } as const;
  for (const [key, kind] of Object.entries(foreign)) {
    if (key in named && input.kind !== kind)
      context.refuse(`${place}.${key}`, `${file} is not a ${kind} file.`, 'Remove this key.');
  }
  for (const key of use.heights ? [] : (['heightUnit', 'positive'] as const)) {
    if (named[key] === undefined) continue;
    const problem = 'Only elevations and depths are converted, and these values are neither.';
    context.refuse(`${place}.${key}`, problem, 'Remove this key, and give a file in SI units.');
  }
  if (input.kind === 'points' && input.points.depths && use.extrapolate && !named.positive) {
    throw context.error(
      place,
      `The heights of ${file} are headed "depth".`,
      'Set "positive" to "down" or "up" beside "file".',
    );
  }
  let read: Read;
  if (input.kind === 'raster') read = await fromRaster(input.raster, job);
  else if (input.kind === 'points') read = await fromPoints(input.points, job);
  else if (input.kind === 'mesh') read = await fromMesh(input, job, use.heights);
  else if (input.kind === 'vector') read = await fromFeatures(input, job);
  else
    throw wrongKind(
      context.files.resolve(file),
      input,
      'a map',
      'a raster, points, polygons or a mesh',
    );

  const [field, placement] = read;
  const factor = use.heights ? placement.heightFactor() : 1;
  if ('at' in field) return { at: (x, y) => factor * field.at(x, y) };
  const scale = (values: Float64Array) => values.map((value) => factor * value);
  return {
    ...field,
    nodes: scale(field.nodes),
    nearby: scale(field.nearby),
    cells: field.cells && scale(field.cells),
  };
}
