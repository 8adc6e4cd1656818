/** The rows of a run's tables, read one at a time. */
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { damagedRunFile, RUN_FILES } from '../folder';
import type { Run } from '../reader';

export type Table = 'gauges' | 'flows' | 'diagnostics';

/** The columns of each gauge or flow, which follow the time. */
export const GAUGE_COLUMNS = ['level', 'depth', 'u', 'v'];
export const FLOW_COLUMNS = ['discharge', 'volume'];

/** The time and then the values. A last row that was cut short is left out. */
export async function* rowsOf(run: Run, table: Table): AsyncGenerator<number[]> {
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
        if (row.length === 1 + owned[table] && Number.isFinite(row[0])) yield row;
        else throw damagedRunFile(file, `Line ${count} is not as the run wrote it.`);
      }
    }
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? damagedRunFile(file, `It cannot be read (${code}).`) : error;
  }
}
