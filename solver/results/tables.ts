import type { PointValues, Totals } from '../model/simulation';

/** The CSV files of a run. Numbers are written in full, so they read back unchanged. */

export interface GaugeRow {
  time: number;
  /** In the order of the gauges. */
  values: PointValues[];
}

export interface FlowRow {
  time: number;
  /** In the order of the flows. The discharge is the mean since the row before, so NaN at first. */
  values: { discharge: number; volume: number }[];
}

export interface DiagnosticsRow extends Totals {
  time: number;
}

/** A CSV field that a spreadsheet shows as text, and never runs as a formula. */
export function csvText(text: string): string {
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const line = (fields: (string | number)[]) => `${fields.join(',')}\n`;

function header(owners: { name: string }[], suffixes: string[]): string {
  const columns = owners.flatMap(({ name }) => suffixes.map((suffix) => `${name}.${suffix}`));
  return line(['time_s', ...columns.map(csvText)]);
}

/** Without a byte order mark, Excel reads names in the system's own code page. */
export const markedIfNeeded = (text: string) => (/\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);

export const gaugeHeader = (gauges: { name: string }[]) =>
  header(gauges, ['level_m', 'depth_m', 'u_m_s', 'v_m_s']);

export function gaugeLine({ time, values }: GaugeRow): string {
  return line([time, ...values.flatMap(({ level, depth, u, v }) => [level, depth, u, v])]);
}

export const flowHeader = (flows: { name: string }[]) =>
  header(flows, ['discharge_m3_s', 'volume_m3']);

export function flowLine({ time, values }: FlowRow): string {
  const fields = values.flatMap(({ discharge, volume }) => [discharge, volume]);
  return line([time, ...fields.map((value) => (Number.isNaN(value) ? '' : value))]);
}

export const DIAGNOSTICS_HEADER = line([
  'time_s',
  'volume_m3',
  'momentum_x_m4_s',
  'momentum_y_m4_s',
  'entropy_m5_s2',
]);

export function diagnosticsLine(row: DiagnosticsRow): string {
  return line([row.time, row.volume, row.momentumX, row.momentumY, row.entropy]);
}
