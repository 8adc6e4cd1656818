/** The rows of a run's tables, read one at a time. */
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { damagedRunFile, RUN_FILES, type Manifest } from './folder';
import type { DiagnosticsRow, FlowRow, GaugeRow } from './tables';

export type Table = 'gauges' | 'flows' | 'diagnostics';

interface Stored {
  folder: string;
  manifest: Manifest;
}

/** The columns of each gauge or flow, which follow the time. */
export const GAUGE_COLUMNS = ['level', 'depth', 'u', 'v'];
export const FLOW_COLUMNS = ['discharge', 'volume'];

/**
 * The time and then the values. A last row that was cut short is left out.
 *
 * @throws InputError if a row has changed its form, as when a spreadsheet saves the file.
 */
export async function* rowsOf(run: Stored, table: Table): AsyncGenerator<number[]> {
  const file = join(run.folder, RUN_FILES[table]);
  const { gauges, flows } = run.manifest;
  const owned = {
    gauges: gauges.length * GAUGE_COLUMNS.length,
    flows: flows.length * FLOW_COLUMNS.length,
    diagnostics: 4,
  };
  let [rest, count] = ['', 0];
  try {
    for await (const chunk of createReadStream(file, 'utf8')) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop()!;
      for (const line of lines) {
        if (++count === 1) continue;
        const row = line.split(',').map(parseFloat);
        const whole = row.length === 1 + owned[table] && Number.isFinite(row[0]);
        if (whole && !line.includes(';')) yield row;
        else throw damagedRunFile(file, `Line ${count} is not as the run wrote it.`);
      }
    }
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? damagedRunFile(file, `It cannot be read (${code}).`) : error;
  }
}

async function readAll<Row>(run: Stored, table: Table, rowOf: (numbers: number[]) => Row) {
  const rows: Row[] = [];
  for await (const numbers of rowsOf(run, table)) rows.push(rowOf(numbers));
  return rows;
}

/** One gauge's or flow's part of a row. */
export const partOf = (row: number[], { length }: string[], owner: number) =>
  row.slice(1 + owner * length, 1 + (owner + 1) * length);

export const readGaugeRows = (run: Stored) =>
  readAll<GaugeRow>(run, 'gauges', (row) => ({
    time: row[0],
    values: run.manifest.gauges.map((_, gauge) => {
      const [level, depth, u, v] = partOf(row, GAUGE_COLUMNS, gauge);
      return { level, depth, u, v };
    }),
  }));

export const readFlowRows = (run: Stored) =>
  readAll<FlowRow>(run, 'flows', (row) => ({
    time: row[0],
    values: run.manifest.flows.map((_, flow) => {
      const [discharge, volume] = partOf(row, FLOW_COLUMNS, flow);
      return { discharge, volume };
    }),
  }));

export const readDiagnostics = (run: Stored) =>
  readAll<DiagnosticsRow>(run, 'diagnostics', ([time, volume, momentumX, momentumY, entropy]) => ({
    time,
    volume,
    momentumX,
    momentumY,
    entropy,
  }));
