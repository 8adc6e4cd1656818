import type { Range } from '../../solver/service/api';
import type { Stroke } from './palette';

export interface Line {
  label: string;
  colour: string;
  stroke?: Stroke;
  /** NaN leaves a gap. */
  values: Float64Array;
  /** Fills down to the foot of the chart. A later line's fill covers an earlier one's. */
  fill?: string;
  hidden?: boolean;
}

/** Values at places of their own on the x axis: measurements as dots, or another run as dashes. */
export interface Overlay {
  kind: 'dots' | 'dashes';
  colour: string;
  x: Float64Array;
  values: Float64Array;
}

/** A stretch of the x axis to point out, or a place on it if `to` is missing. */
export interface Mark {
  from: number;
  to?: number;
  colour: string;
  label?: string;
}

export interface Chart {
  title: string;
  /** Beside the title. */
  note?: string;
  xUnit: string;
  x: Float64Array;
  lines: Line[];
  overlays?: Overlay[];
  xRange: Range;
  /** Fitted to the lines and the overlays if missing. */
  yRange?: Range;
  marks?: Mark[];
}

export const inUnit = (values: Float64Array, size: number) =>
  size === 1 ? values : values.map((value) => value / size);

export const padded = ([low, high]: Range): Range => [
  low - 0.07 * (high - low),
  high + 0.07 * (high - low),
];
