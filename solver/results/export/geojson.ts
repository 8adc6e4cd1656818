/** Flood outlines and contours, traced on the grid that a GeoTIFF would have. */
import { ticks } from 'd3-array';
import type { Sink } from '../../formats/atomic-file';
import { parseCrs, WGS84 } from '../../formats/crs/crs';
import { createTransform, type Move } from '../../formats/crs/transform';
import { range } from '../../formats/extent';
import { ringArea } from '../../formats/vector/layer';
import { planCode, wktOf } from '../../formats/write/crs';
import { HAZARD_CLASSES } from '../../model/envelopes';
import { chooseGrid, withGround, type Grid } from './grid';
import {
  toLines,
  toPolygons,
  traceRings,
  withoutStraights,
  type GridValues,
  type Ring,
  type Vertex,
} from './isolines';
import type { Job } from './job';
import { Painter } from './paint';
import { isDepth, isEnvelope, isUniform, unitIn, type Layer } from './variables';

/** The grid is held whole, at 5 bytes a cell. */
const MOST_CELLS = 200e6;
const USUAL_CONTOURS = 10;
/** The share of the work that painting takes. */
const PAINTING = 0.7;

function paintGrid(job: Job, layer: Layer): Promise<Grid & GridValues> {
  return withGround(job, async (ground) => {
    const grid = chooseGrid(job, ground?.lattice, MOST_CELLS);
    const values = new Float32Array(grid.cols * grid.rows);
    const height = Math.ceil(2 ** 19 / grid.cols);
    const painter = new Painter(job, grid, ground);
    const bands = painter.windows(layer, grid.cols, height, { signed: true, end: PAINTING });
    for await (const band of bands) values.set(band.values, band.window.row * grid.cols);
    return { ...grid, values };
  });
}

function usualLevels(job: Job, layer: Layer, values: Float32Array, outline: boolean): number[] {
  const { variable, unit } = layer;
  if (variable === 'hazard') return HAZARD_CLASSES.map((_, index) => index + 1);
  if (isDepth(variable) && outline) return [job.minDepth / unit.size];
  const [low, high] = range(values) ?? [NaN, NaN];
  if (isUniform(low, high)) return [];
  const least = isDepth(variable) ? 0 : low;
  return ticks(least, high, USUAL_CONTOURS).filter((level) => level > least);
}

/** From the project's coordinates to the file's, and the `crs` member that says which those are. */
async function placing(job: Job): Promise<{ move: Move; crs?: object }> {
  const { project, manifest } = job.run;
  if (!job.options.lonLat) {
    const code = manifest.crs && planCode(manifest.crs);
    const name = code ? `urn:ogc:def:crs:EPSG::${code}` : manifest.crs && wktOf(manifest.crs);
    return {
      move: (x, y) => [x, y],
      crs: name ? { type: 'name', properties: { name } } : undefined,
    };
  }
  const crs = parseCrs(project.crs ?? '');
  const transform = crs && (await createTransform(crs, WGS84));
  if (!transform) {
    const problem = 'The project has no CRS from which longitude and latitude follow.';
    throw job.refuse('lonLat', problem, 'Leave it out, or give the project a "crs" and rerun it.');
  }
  if (transform.roughDatum) {
    job.warn(`The shift from ${crs.name} to WGS 84 is approximate: it may be metres out.`);
  }
  return { move: transform.forward };
}

export async function exportGeoJson(job: Job, sink: Sink): Promise<void> {
  const { options } = job;
  const layer = await job.mappedLayer();
  const { variable } = layer;
  const usualShape = isDepth(variable) || variable === 'hazard' ? 'outline' : 'contours';
  const outline = (options.shape ?? usualShape) === 'outline';
  const { move, crs } = await placing(job);
  const grid = await paintGrid(job, layer);
  // Depths are painted on past the shore, where an outline must stop and no contour may lie.
  const shore = isDepth(variable) ? job.minDepth / layer.unit.size : -Infinity;
  const levels = (options.levels ?? usualLevels(job, layer, grid.values, outline)).filter(
    (level) => outline || Math.fround(level) >= Math.fround(shore),
  );

  // Vertices a hundredth of a cell apart must stay apart. A degree is about 1e5 m.
  const size = options.lonLat ? (grid.cellSize * job.metres) / 1e5 : grid.cellSize;
  const decimals = Math.max(options.lonLat ? 9 : 4, Math.ceil(4 - Math.log10(size)));
  const place = (line: Vertex[]) =>
    withoutStraights(line).map(([x, y]) =>
      move(grid.left + x * grid.cellSize, grid.top + y * grid.cellSize).map((coordinate) =>
        Number(coordinate.toFixed(decimals)),
      ),
    );
  const areaUnit = unitIn(options.units, 'm²');
  const pixelArea = (grid.cellSize * job.metres) ** 2 / areaUnit.size;

  function feature(level: number, rings: Ring[]) {
    const loops = rings.map(({ vertices }) => vertices);
    const coordinates = outline
      ? toPolygons(loops).map((polygon) => polygon.map((ring) => place([...ring, ring[0]])))
      : rings.flatMap(toLines).map(place);
    if (coordinates.length === 0) return undefined;
    const area = pixelArea * loops.reduce((sum, ring) => sum + ringArea(ring), 0);
    const properties = {
      variable,
      value: level,
      unit: layer.unit.symbol,
      [isEnvelope(variable) ? 'up_to_time_s' : 'time_s']: layer.time,
      [`area_${areaUnit.symbol.normalize('NFKC')}`]: outline ? +area.toPrecision(7) : undefined,
    };
    const type = outline ? 'MultiPolygon' : 'MultiLineString';
    return { type: 'Feature', properties, geometry: { type, coordinates } };
  }

  const description = `${job.title}: ${layer.label}. Run status: ${job.standing.brief}.`;
  const collection = { type: 'FeatureCollection', description, crs, features: [] };
  await sink.write(JSON.stringify(collection).slice(0, -2));
  let written = 0;
  for (const [done, level] of levels.entries()) {
    const rings: Ring[] = [];
    await job.step(PAINTING + ((1 - PAINTING) * done) / levels.length);
    const traced = Math.fround(Math.max(level, shore));
    for (const ring of traceRings(grid, traced, variable === 'hazard')) {
      rings.push(ring);
      await job.step();
    }
    const found = feature(level, rings);
    if (found) await sink.write(`${written++ ? ',' : ''}\n${JSON.stringify(found)}`);
  }
  await sink.write('\n]}\n');
  if (written === 0) {
    job.warn('The file has no features: the variable is uniform, or no water has these levels.');
  }
}
