import { join } from 'node:path';
import { RUN_FILES } from '../../results/folder';
import type { Run } from '../../results/reader';
import type { RunSeries, SeriesMark } from '../api';
import { GrowingTable } from './growing-table';

/** A run's tables for its charts, read as they grow. */
export class RunTables {
  private readonly tables: GrowingTable[];

  constructor(private readonly run: Run) {
    const { gauges, flows, diagnostics } = RUN_FILES;
    this.tables = [gauges, flows, diagnostics].map(
      (name) => new GrowingTable(join(run.folder, name)),
    );
  }

  /** The rows after `held`, if the run still has that row; otherwise all of them. */
  async series(held?: SeriesMark): Promise<RunSeries> {
    const frameTimes = Float64Array.from(this.run.times);
    await Promise.all(this.tables.map((table) => table.update()));
    const [gauges, flows, diagnostics] = this.tables;
    const rows = Math.min(gauges.rows, flows.rows);
    const continues = held && held.rows <= rows && gauges.columns[0]?.[held.rows - 1] === held.time;
    const firstRow = continues ? held.rows : 0;
    const total = (at: number) =>
      frameTimes.map((_time, frame) => diagnostics.columns[at]?.[frame]);
    return {
      frameTimes,
      totals: { volume: total(1), momentumX: total(2), momentumY: total(3), entropy: total(4) },
      firstRow,
      gaugeTimes: gauges.column(0, firstRow, rows),
      gauges: this.run.gauges.map(({ name }, gauge) => {
        const [level, depth, u, v] = [1, 2, 3, 4].map((at) =>
          gauges.column(4 * gauge + at, firstRow, rows),
        );
        return { name, level, depth, speed: u.map((east, row) => Math.hypot(east, v[row])) };
      }),
      flows: this.run.manifest.flows.map(({ name }, flow) => ({
        name,
        discharge: flows.column(2 * flow + 1, firstRow, rows),
      })),
    };
  }
}
