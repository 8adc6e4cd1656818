/** A layer as a picture: a map with its ground in relief, or the profile of a 1D run. */
import { range } from '../../../formats/extent';
import { meshBounds } from '../../../mesh/locate';
import type { Ground } from '../../../project/ground';
import { frame, linearAxis, pathData } from '../../../plots/svg';
import { frameNodes } from '../../frame-nodes';
import type { Job } from '../job';
import { Painter, waterInCells } from '../paint';
import { atFrameNodes, isLevel, unitIn, type Layer } from '../variables';
import { PAPER, shadeIndex, type Scale } from './colours';
import { FOOTER, HEADER, INK, legend, MARGIN, PAGE_WIDTH, scaleBar, text } from './furniture';

export interface Picture {
  width: number;
  height: number;
  /** Those that it shows. NaN is not drawn. */
  values(layer: Layer): ArrayLike<number>;
  /** Palette indices, and the SVG that lies over them. */
  draw(layer: Layer, values: ArrayLike<number>, scale: Scale): { pixels: Uint8Array; svg: string };
}

/** The height of what lies between the header and the footer, on the page. */
const [LOWEST, HIGHEST, PROFILE_HEIGHT] = [120, 760, 400];
const MOST_GAUGE_NAMES = 30;
/** A prime, so that the samples do not line up in columns. */
const SLOPE_SAMPLES = 20_011;

/** Lit from the north-west, with the relief stretched so that a flood plain shows too. */
function hillshade(heights: Float32Array, cols: number): Uint8Array {
  const rise = (at: number, step: number) =>
    (heights[at + step] - heights[at - step]) / 2 ||
    heights[at + step] - heights[at] ||
    heights[at] - heights[at - step] ||
    0;
  const slopes = heights.map((z, at) => (Number.isNaN(z) ? NaN : rise(at, 1) + rise(at, cols)));
  const sample = new Float32Array(SLOPE_SAMPLES).map((_, i) =>
    Math.abs(slopes[Math.floor((i * slopes.length) / SLOPE_SAMPLES)]),
  );
  const sizes = sample.filter((size) => size > 0).sort();
  const steep = sizes[Math.floor(0.9 * sizes.length)] ?? 1;
  const [low, high] = range(heights) ?? [0, 0];
  return new Uint8Array(heights.length).map((_, at) => {
    if (Number.isNaN(heights[at])) return PAPER;
    const tint = (heights[at] - low) / (high - low || 1);
    return shadeIndex(0.72 - 0.15 * tint + 0.3 * Math.tanh((0.8 * slopes[at]) / steep));
  });
}

async function mapPicture(job: Job, ground: Ground | undefined, width: number): Promise<Picture> {
  const { run, metres, options } = job;
  const zoom = width / PAGE_WIDTH;
  const [west, south, east, north] = meshBounds(job.placedMesh());
  const [across, around] = [PAGE_WIDTH - 2 * MARGIN, HEADER + FOOTER];
  const fitting = Math.max(LOWEST, Math.min(HIGHEST, (across * (north - south)) / (east - west)));
  const height = options.height ?? 2 * Math.round((zoom * (around + fitting)) / 2);
  const down = height / zoom - around;
  if (down < LOWEST / 2) {
    const remedy = `Give ${Math.ceil(zoom * (around + LOWEST))} or more, or a smaller --width.`;
    throw job.refuse('height', 'It leaves no room for the map.', remedy);
  }
  const cellSize = Math.max((east - west) / across, (north - south) / down) / zoom;
  const left = (west + east - width * cellSize) / 2;
  const top = (south + north) / 2 + zoom * (HEADER + down / 2) * cellSize;
  const painter = new Painter(job, { left, top, cellSize, cols: width, rows: height }, ground);
  const located = await painter.locate({ col: 0, row: 0, cols: width, rows: height });
  const values = (layer: Layer) => painter.paint(located, layer, waterInCells(job, layer));
  const relief = hillshade(values(job.layer('bed', await run.frame(0))), width);

  const gauges = run.gauges.map(({ name, x, y }) => {
    const [u, v] = [x / metres - left, top - y / metres].map((at) => at / cellSize / zoom);
    const dot = `<circle cx="${u}" cy="${v}" r="3.5" fill="#fff" stroke="${INK}" stroke-width="1.5"/>`;
    if (run.gauges.length > MOST_GAUGE_NAMES) return dot;
    const [shift, anchor] = u > 0.8 * PAGE_WIDTH ? [-7, 'end'] : [7, 'start'];
    const halo = 'stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke"';
    return dot + text(u + shift, v - 5, name, 12, `text-anchor="${anchor}" ${halo}`);
  });
  const footer = HEADER + down;
  const fixed = gauges.join('') + scaleBar(cellSize * metres * zoom, options.units, footer);
  return {
    width,
    height,
    values,
    draw: (layer, painted, scale) => ({
      pixels: relief.map((dry, at) => (Number.isNaN(painted[at]) ? dry : scale.index(painted[at]))),
      svg: fixed + legend(layer, scale, footer),
    }),
  };
}

function profilePicture(job: Job, width: number): Picture {
  const { run, options } = job;
  const zoom = width / PAGE_WIDTH;
  const height = options.height ?? 2 * Math.round((zoom * (HEADER + PROFILE_HEIGHT + FOOTER)) / 2);
  const bottom = Math.max(HEADER + 20, height / zoom - FOOTER);
  const box = { left: 80, top: HEADER + 4, right: PAGE_WIDTH - MARGIN, bottom };
  const length = unitIn(options.units, 'm');
  const xs = frameNodes(run.mesh, run.nodesPerCell).x.map((at) => at / length.size);
  const bed = run.bed.map((z) => z / length.size);
  const x = linearAxis(`x (${length.symbol})`, range(xs)!, [box.left, box.right]);

  function draw(layer: Layer, values: ArrayLike<number>, scale: Scale) {
    const overBed = isLevel(layer.variable);
    const [low, high] = range([
      scale.low,
      scale.high,
      ...(overBed && !options.range ? range(bed)! : []),
    ])!;
    const room = 0.06 * (high - low);
    const title = layer.unit.symbol ? `${layer.label} (${layer.unit.symbol})` : layer.label;
    const y = linearAxis(title, [low - room, high + room], [box.bottom, box.top]);
    const within = (value: number) => Math.max(box.top, Math.min(box.bottom, y.pixel(value)));
    const line = (of: ArrayLike<number>) => Array.from(xs, (at, i) => [x.pixel(at), within(of[i])]);
    const stretches: number[][][] = [[]];
    for (const point of line(values)) {
      if (!Number.isNaN(point[1])) stretches.at(-1)!.push(point);
      else if (stretches.at(-1)!.length > 0) stretches.push([]);
    }
    const [light, dark] = [0.15, 0.85].map((share) => scale.css(scale.index(scale.value(share))));
    const earth = scale.css(shadeIndex(0.45));
    const filled = (top: number[][], fill: string) =>
      `<path d="${pathData(top)}V${box.bottom}H${top[0][0]}z" fill="${fill}"/>`;
    const wet = stretches.filter((stretch) => stretch.length > 1);
    const key = (at: number, fill: string, name: string) =>
      `<path d="M${at},${bottom + 48}h22v12h-22z" fill="${fill}"/>${text(at + 28, bottom + 59, name)}`;
    const svg = [
      ...(overBed ? [...wet.map((top) => filled(top, light)), filled(line(bed), earth)] : []),
      `<path d="${wet.map(pathData).join('')}" fill="none" stroke="${dark}" stroke-width="2"/>`,
      `<g font-size="13" fill="${INK}">${frame('', box, x, y)}</g>`,
      overBed ? key(box.left, light, 'Water') + key(box.left + 100, earth, 'Bed') : '',
    ];
    return { pixels: new Uint8Array(width * height).fill(PAPER), svg: svg.join('') };
  }
  const values = (layer: Layer) => atFrameNodes(layer, run.nodesPerCell, job.minDepth);
  return { width, height, values, draw };
}

export async function createPicture(job: Job, ground: Ground | undefined, width: number) {
  const flat = job.run.mesh.kind === 'interval';
  return flat ? profilePicture(job, width) : mapPicture(job, ground, width);
}

/** The values that the colours span: magnitudes start at zero. */
export function extentOf({ variable }: Layer, found: [number, number] | null) {
  const signed = isLevel(variable) || ['bed', 'u', 'v'].includes(variable);
  return found && ([signed ? found[0] : 0, found[1]] as [number, number]);
}

export function svgPage({ width, height }: Picture, body: string, attributes: string): string {
  const view = `viewBox="0 0 ${PAGE_WIDTH} ${(height * PAGE_WIDTH) / width}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${view} ${attributes}>${body}</svg>`;
}
