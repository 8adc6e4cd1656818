/** A north-up grid of values that is read a window at a time. */
import { summariseCrs, type Crs } from '../crs/crs';
import { range, type Box } from '../extent';

export interface Window {
  col: number;
  /** Row 0 is the northernmost. */
  row: number;
  cols: number;
  rows: number;
}

export interface Raster {
  cols: number;
  rows: number;
  /** The outer corner of the first cell. */
  left: number;
  top: number;
  cellWidth: number;
  cellHeight: number;
  crs?: Crs;
  /** Metres in the unit of the values, where the file states it. */
  heightMetres?: number;
  /** As the file declares it. */
  nodata: number | null;
  /** The columns and rows that are stored together. */
  block: [number, number];
  /** Row by row, with NaN for no data. */
  read(window: Window): Promise<Float64Array>;
  close(): void;
  skipped: string[];
  companions: string[];
  details: Record<string, unknown>;
}

/** Whether a value is one that programs write for "no data", declared or not. None is a height. */
export function isNodataMark(value: number): boolean {
  const size = Math.abs(value);
  return !(size < 9999) && (size === 9999 || size === 32767 || size === 32768 || !(size < 99999));
}

export function rasterBox({ left, top, cols, rows, cellWidth, cellHeight }: Raster): Box {
  return [left, top - rows * cellHeight, left + cols * cellWidth, top];
}

/** The reading part of a raster that is wholly in memory. */
export function inMemory(
  values: Float64Array,
  width: number,
): Pick<Raster, 'block' | 'read' | 'close'> {
  return {
    block: [width, 1],
    read({ col, row, cols, rows }) {
      const window = new Float64Array(cols * rows);
      for (let j = 0; j < rows; j++) {
        const start = (row + j) * width + col;
        window.set(values.subarray(start, start + cols), j * cols);
      }
      return Promise.resolve(window);
    },
    close() {},
  };
}

const WINDOW_CELLS = 2 ** 21;

/** The columns and rows of a window of about 16 MB that follows the raster's blocks. */
export function windowSize({ cols, block }: Raster): [number, number] {
  const whole = (wanted: number, step: number) =>
    step > 2 * wanted
      ? Math.max(1, Math.floor(wanted))
      : step * Math.max(1, Math.round(wanted / step));
  const width = block[0] >= cols ? cols : Math.min(cols, whole(2048, block[0]));
  return [width, whole(WINDOW_CELLS / width, block[1])];
}

export function* windows(raster: Raster): Generator<Window> {
  const { cols, rows } = raster;
  const [width, height] = windowSize(raster);
  for (let row = 0; row < rows; row += height) {
    for (let col = 0; col < cols; col += width) {
      yield { col, row, cols: Math.min(width, cols - col), rows: Math.min(height, rows - row) };
    }
  }
}

export async function summariseRaster(raster: Raster): Promise<Record<string, unknown>> {
  const extremes: number[] = [];
  let missing = 0;
  for (const window of windows(raster)) {
    const values = await raster.read(window);
    extremes.push(...(range(values) ?? []));
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) missing++;
  }
  const [min, max] = range(extremes) ?? [null, null];
  return {
    cols: raster.cols,
    rows: raster.rows,
    bbox: rasterBox(raster),
    cell_size: [raster.cellWidth, raster.cellHeight],
    crs: summariseCrs(raster.crs),
    nodata: Number.isNaN(raster.nodata) ? 'nan' : raster.nodata,
    nodata_cells: missing,
    min,
    max,
    ...raster.details,
    not_imported: raster.skipped,
  };
}
