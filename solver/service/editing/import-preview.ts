/** What a file holds and where it would lie, before the project names it. */
import { parseCrs, planUnit, utmZone, type Crs } from '../../formats/crs/crs';
import { detectDelimiter, isComment, splitCells } from '../../formats/delimited';
import { boxOf, looksLikeLonLat, range, type Box } from '../../formats/extent';
import { readTextBytes } from '../../formats/files';
import { rasterBox } from '../../formats/raster/raster';
import { FORMAT_NAMES } from '../../formats/detect';
import { readInput, type Input } from '../../formats/read';
import { decodeText } from '../../formats/text';
import { verticesOf } from '../../formats/vector/layer';
import { collectProblems } from '../../input-error';
import { BuildContext } from '../../project/context';
import type { Whereabouts } from '../../project/frame';
import { placedFile } from '../../project/schema-values';
import { rounded } from '../../rounded';
import type { ImportPreview, ImportRequest, Point } from './api';
import { thinned } from './named-files';
import { overviewOf } from './raster-overview';

const MOST_POINTS = 2000;

type Of<Kind> = Extract<Input, { kind: Kind }>;
/** In the file's own coordinates. */
type Content = Partial<Omit<ImportPreview, 'choices'>> & {
  choices?: Partial<ImportPreview['choices']>;
  where?: Whereabouts;
  skipped?: string[];
};

const figure = (value: number) => value.toLocaleString('en-US', { maximumFractionDigits: 3 });
const span = (ends: number[] | null) => ends?.map(figure).join(' to ') ?? 'none';
const flat = ([x, y]: number[]): Point => [x, y];
const named = <T extends { name?: string }>(all: T[], wanted: unknown) =>
  all.find(({ name }) => name === wanted) ?? all[0];
const namesOf = (all: { name?: string }[]) => all.flatMap(({ name }) => name || []);

function corners([west, south, east, north]: Box): Point[] {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

function boxAround(points: number[][]): Box {
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return boxOf(x, y);
}

function ofMesh({ meshes }: Of<'mesh'>, layer: unknown): Content {
  const mesh = named(meshes, layer);
  const { x, y, starts, corners: nodes } = mesh;
  const bed = range(mesh.bed?.values ?? []);
  const every = Math.ceil(starts.length / (3 * MOST_POINTS));
  const polygons: Point[][] = [];
  for (let cell = 0; cell + 1 < starts.length; cell += every)
    polygons.push([...nodes.subarray(starts[cell], starts[cell + 1])].map((n) => [x[n], y[n]]));
  return {
    where: { ...mesh, box: boxOf(x, y), relief: bed ? bed[1] - bed[0] : 0 },
    skipped: mesh.skipped,
    polygons,
    facts: {
      Cells: figure(starts.length - 1),
      Bed: span(bed),
      'Named sides': namesOf(mesh.lines).join(', ') || 'none',
    },
    choices: {
      layer: meshes.length > 1 ? namesOf(meshes) : [],
      variable: [...(mesh.variables?.keys() ?? [])],
      material: mesh.materials.map(({ id, name }) => name ?? String(id)),
    },
  };
}

async function ofRaster({ raster }: Of<'raster'>): Promise<Content> {
  const { heights, share, ...seen } = await overviewOf(raster).finally(() => raster.close());
  return {
    ...seen,
    where: { ...raster, box: rasterBox(raster), relief: heights ? heights[1] - heights[0] : 0 },
    skipped: raster.skipped,
    facts: {
      Cells: `${figure(raster.cols)} × ${figure(raster.rows)}`,
      'Cell size': String(rounded(raster.cellWidth, 4)),
      Values: span(heights),
      'No data': share > 0.99 ? 'under 1%' : `about ${Math.round(100 * (1 - share))}%`,
    },
  };
}

/** The other columns of a short list of points, which may name them. */
function columnsOf(file: string, headerLines: number, count: number): Record<string, string>[] {
  if (headerLines === 0 || count > MOST_POINTS) return [];
  const lines = decodeText(readTextBytes(file)).split(/\r\n?|\n/);
  const delimiter = detectDelimiter(lines);
  const [headings, ...rows] = lines
    .slice(headerLines - 1)
    .filter((line, at) => at === 0 || (line.trim() !== '' && !isComment(line)))
    .map((line) => splitCells(line, delimiter));
  if (rows.length !== count) return [];
  return rows.map((row) => Object.fromEntries(headings.map((name, at) => [name, row[at] ?? ''])));
}

function ofPoints({ points }: Of<'points'>, file: string): Content {
  const { x, y, z } = points;
  const box = boxOf(x, y);
  const heights = range(z);
  const columns = columnsOf(file, points.headerLines, x.length);
  const every = Math.ceil(x.length / MOST_POINTS);
  const shown = Array.from({ length: Math.ceil(x.length / every) }, (_, at) => ({
    at: flat([x[at * every], y[at * every]]),
    attributes: columns[at] ?? {},
  }));
  return {
    where: { ...points, box, relief: heights ? heights[1] - heights[0] : 0 },
    skipped: points.skipped,
    points: shown,
    footprint: heights && x.length > MOST_POINTS ? corners(box) : undefined,
    facts: { Points: figure(x.length), ...(heights && { 'Third column': span(heights) }) },
    choices: { attribute: Object.keys(columns[0] ?? {}) },
  };
}

function ofVector({ layers }: Of<'vector'>, wanted: unknown): Content {
  const layer = named(layers, wanted);
  const { features = [], fields = [] } = layer ?? {};
  const polygons = features.flatMap((feature) => feature.polygons);
  const lines = features.flatMap((feature) => feature.lines);
  const points = features.flatMap((feature) => {
    const texts = [...feature.attributes].map(([key, value]) => [key, String(value ?? '')]);
    return feature.points.map((at) => ({ at: flat(at), attributes: Object.fromEntries(texts) }));
  });
  const vertices = features.flatMap(verticesOf);
  const counts = Object.entries({ Polygons: polygons, Lines: lines, Points: points });
  return {
    where: vertices.length > 0 ? { ...layer, box: boxAround(vertices) } : undefined,
    skipped: layer?.skipped,
    polygons: thinned(polygons.flat()).map((ring) => ring.map(flat)),
    lines: thinned(lines).map((line) => line.map(flat)),
    points,
    facts: {
      ...Object.fromEntries(
        counts.flatMap(([name, { length }]) => (length ? [[name, figure(length)]] : [])),
      ),
      Attributes: fields.join(', ') || 'none',
    },
    choices: { layer: layers.length > 1 ? namesOf(layers) : [], attribute: fields },
  };
}

function ofSeries({ series, skipped }: Of<'series'>, column: unknown): Content {
  const { keys, keyName, keyUnit = '', values, unit } = named(series, column);
  return {
    skipped,
    values: values.filter(Number.isFinite),
    facts: {
      Rows: figure(keys.length),
      [keyName || 'First column']: `${keys[0]} to ${keys.at(-1)} ${keyUnit}`,
      Values: span(range(values)),
      Unit: unit ?? 'not stated',
    },
    choices: { column: series.length > 1 ? namesOf(series) : [] },
  };
}

/** Two bare columns whose first does not rise are x and y, not a series. */
async function readGuessing(file: string, columns: ImportRequest['columns']): Promise<Input> {
  const input = await readInput(file, { columns });
  if (columns || input.kind !== 'series' || input.format !== FORMAT_NAMES.table) return input;
  const { keys } = input.series[0];
  const falls = keys.some((key, at) => typeof key === 'number' && key < Number(keys[at - 1]));
  if (!falls) return input;
  return (await collectProblems([], () => readInput(file, { columns: 'vertices' }))) ?? input;
}

function crsFor({ crs, crsAssumed, box, relief = 0 }: Whereabouts): string | undefined {
  const stated: Crs | undefined = crsAssumed ? undefined : crs;
  if (stated && stated.metres !== null)
    return stated.epsg ? `EPSG:${stated.epsg}` : (stated.wkt ?? stated.definition);
  if (!stated && !looksLikeLonLat(box, crsAssumed ? Infinity : relief)) return undefined;
  return `EPSG:${utmZone((box[0] + box[2]) / 2, (box[1] + box[3]) / 2)}`;
}

/** Moves the preview to the project's coordinates, as a build would move the file. */
async function place(
  preview: ImportPreview,
  where: Whereabouts,
  request: ImportRequest,
  context: BuildContext,
) {
  const { frame } = context;
  const entry = placedFile.loose().parse(request.named);
  if (!request.projectCrs && !request.meshBox && !/^local$/i.test(entry.crs ?? '')) {
    const given = entry.crs ? parseCrs(entry.crs) : where.crs;
    preview.suggestedCrs = crsFor({
      ...where,
      crs: given,
      crsAssumed: !entry.crs && where.crsAssumed,
    });
  }
  frame.setCrs(request.projectCrs ?? preview.suggestedCrs);
  if (request.meshBox) await frame.setMeshBox(request.meshBox);
  context.warnings.length = 0;
  const { toModel, heightFactor } = await frame.place(entry, where, entry.file);
  if (preview.kind === 'raster' || preview.kind === 'mesh') heightFactor();
  const move = (point: Point) => frame.toProject(...toModel(...point));
  preview.metres = frame.metres;
  preview.box = boxAround(corners(where.box).map(move));
  preview.footprint = preview.footprint?.map(move);
  preview.polygons = preview.polygons.map((ring) => ring.map(move));
  preview.lines = preview.lines.map((line) => line.map(move));
  preview.points = preview.points.map((point) => ({ ...point, at: move(point.at) }));
}

/** @throws InputError if the file cannot be read. One that cannot be placed has `problems`. */
export async function previewImport(path: string, request: ImportRequest): Promise<ImportPreview> {
  const context = new BuildContext(path);
  const { file: name, layer, column } = request.named;
  const file = context.files.resolve(name);
  const input = await readGuessing(file, request.columns);
  let content: Content = {};
  if (input.kind === 'mesh') content = ofMesh(input, layer);
  else if (input.kind === 'raster') content = await ofRaster(input);
  else if (input.kind === 'points') content = ofPoints(input, file);
  else if (input.kind === 'vector') content = ofVector(input, layer);
  else if (input.kind === 'series') content = ofSeries(input, column);
  const { where, skipped = [], choices, facts, ...shapes } = content;
  const preview: ImportPreview = {
    kind: input.kind,
    format: input.format,
    plainText: input.format === FORMAT_NAMES.table || input.format === FORMAT_NAMES.xyz,
    facts: { Format: input.format, ...facts },
    choices: { layer: [], attribute: [], variable: [], column: [], material: [], ...choices },
    metres: 1,
    polygons: [],
    lines: [],
    points: [],
    problems: [],
    warnings: context.warnings,
    ...shapes,
  };
  if (where) {
    const crs = where.crsAssumed ? undefined : where.crs;
    const [west, south, east, north] = (preview.box = where.box);
    Object.assign(preview.facts, {
      CRS: crs ? crs.name + (crs.epsg ? ` (EPSG:${crs.epsg})` : '') : 'not stated',
      Unit: crs?.unit ?? (where.metres ? planUnit(where.metres).unit : 'not stated'),
      x: span([west, east]),
      y: span([south, north]),
    });
    await collectProblems(preview.problems, () => place(preview, where, request, context));
  }
  if (skipped.length > 0) preview.warnings.push(`Not imported: ${skipped.join('; ')}.`);
  return preview;
}
