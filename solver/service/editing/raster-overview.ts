/** A raster at a glance: its relief, its range, and the outline of its data. */
import { contours } from 'd3-contour';
import { range } from '../../formats/extent';
import { rasterBox, windows, type Raster } from '../../formats/raster/raster';
import { ringArea } from '../../formats/vector/layer';
import type { Point, Relief } from './api';

const LONGER_SIDE = 256;
/** Data that fills this share of its box is outlined by the box. */
const NEARLY_FULL = 0.995;

interface Grid {
  width: number;
  height: number;
  values: Float64Array;
}

async function sample(raster: Raster, longerSide: number) {
  const stride = Math.ceil(Math.max(raster.cols, raster.rows) / longerSide);
  const [width, height] = [raster.cols, raster.rows].map((cells) => Math.ceil(cells / stride));
  const values = new Float64Array(width * height);
  const extremes: number[] = [];
  for (const window of windows(raster)) {
    const read = await raster.read(window);
    extremes.push(...(range(read) ?? []));
    const { col, row, cols, rows } = window;
    for (let j = Math.ceil(row / stride); j * stride < row + rows; j++) {
      for (let i = Math.ceil(col / stride); i * stride < col + cols; i++)
        values[j * width + i] = read[(j * stride - row) * cols + i * stride - col];
    }
  }
  return { grid: { width, height, values }, stride, heights: range(extremes) };
}

/** Lit from the north-west, with the mean slope as the scale. */
function shadeOf({ width, values }: Grid): Relief['shade'] {
  const rises = values.map((value, at) => (at % width ? value - values[at - width - 1] || 0 : 0));
  const mean = rises.reduce((sum, rise) => sum + Math.abs(rise), 0) / rises.length || 1;
  const greys = Uint8Array.from(rises, (rise, at) =>
    Number.isNaN(values[at]) ? 0 : 170 + 80 * Math.tanh(rise / mean / 3),
  );
  return { width, values: greys };
}

/** The longest ring around data, a sample inside it, in samples from the north-west corner. */
function ringAroundData({ width, height, values }: Grid): number[][] | undefined {
  const has = (i: number, j: number) =>
    i >= 0 && i < width && j >= 0 && j < height && !Number.isNaN(values[j * width + i]);
  const inner = Array.from(values, (_, at) => {
    const [i, j] = [at % width, Math.floor(at / width)];
    return Number([-1, 0, 1].every((di) => [-1, 0, 1].every((dj) => has(i + di, j + dj))));
  });
  const rings = contours()
    .size([width, height])
    .contour(inner, 0.5)
    .coordinates.map(([outer]) => outer.slice(1));
  const [ring] = rings.sort((a, b) => Math.abs(ringArea(b)) - Math.abs(ringArea(a)));
  const turns = (point: number[], at: number) =>
    ringArea([ring.at(at - 1)!, point, ring[(at + 1) % ring.length]]) !== 0;
  return ring?.filter(turns);
}

/** Each of its pixels stands for `stride` cells each way. */
export async function shadeRaster(raster: Raster, longerSide: number) {
  const { grid, stride } = await sample(raster, longerSide);
  return { shade: shadeOf(grid), stride };
}

export async function overviewOf(raster: Raster) {
  const { grid, stride, heights } = await sample(raster, LONGER_SIDE);
  const { left, top, cellWidth, cellHeight } = raster;
  const share = grid.values.filter((value) => !Number.isNaN(value)).length / grid.values.length;
  const [west, south, east, north] = rasterBox(raster);
  const [x0, x1] = [west + cellWidth, east - cellWidth];
  const [y0, y1] = [south + cellHeight, north - cellHeight];
  const traced = (share < NEARLY_FULL ? ringAroundData(grid) : undefined)?.map(([i, j]): Point => [
    left + ((i - 0.5) * stride + 0.5) * cellWidth,
    top - ((j - 0.5) * stride + 0.5) * cellHeight,
  ]);
  const footprint: Point[] = traced ?? [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  return { heights, share, footprint, shade: shadeOf(grid) };
}
