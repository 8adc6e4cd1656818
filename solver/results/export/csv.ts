/** Tables for a spreadsheet: the gauges, the flows, or the profile of a 1D run. */
import type { Sink } from '../../formats/atomic-file';
import { rounded } from '../../rounded';
import { frameNodes } from '../frame-nodes';
import { FLOW_COLUMNS, GAUGE_COLUMNS, partOf, rowsOf } from '../rows';
import { csvText, markedIfNeeded } from '../tables';
import { sameTime, type Job } from './job';
import { inSeconds } from './standing';
import { atFrameNodes, FRAME_VARIABLES, unitIn, VARIABLE_NAMES, type Unit } from './variables';

interface Quantity {
  unit: string;
  /** From a gauge's or a flow's own columns. */
  of(own: number[]): number;
}

const GAUGE_QUANTITIES: Record<keyof typeof FRAME_VARIABLES, Quantity> = {
  level: { unit: 'm', of: ([level]) => level },
  depth: { unit: 'm', of: ([, depth]) => depth },
  u: { unit: 'm/s', of: ([, , u]) => u },
  v: { unit: 'm/s', of: ([, , , v]) => v },
  speed: { unit: 'm/s', of: ([, , u, v]) => Math.hypot(u, v) },
  depthSpeed: { unit: 'm²/s', of: ([, depth, u, v]) => depth * Math.hypot(u, v) },
};

const FLOW_QUANTITIES: Record<string, Quantity> = {
  discharge: { unit: 'm³/s', of: ([discharge]) => discharge },
  volume: { unit: 'm³', of: ([, volume]) => volume },
};

export const TABLES = {
  gauges: { columns: GAUGE_COLUMNS, quantities: GAUGE_QUANTITIES as Record<string, Quantity> },
  flows: { columns: FLOW_COLUMNS, quantities: FLOW_QUANTITIES },
};

const SECONDS_IN = { s: 1, min: 60, h: 3600 };
const FLUSH_CHARACTERS = 1 << 16;

const heading = (name: string, { symbol }: Unit) =>
  [name, ...symbol.normalize('NFKC').split('/').filter(Boolean)].join('_');

/** Numbers in full, and NaN as an empty field. A field that is text is one of our own dates. */
async function writeTable(
  job: Job,
  sink: Sink,
  headings: string[],
  rows: AsyncIterable<(number | string)[]> | number[][],
): Promise<void> {
  const comma = job.options.decimalComma;
  const line = (fields: string[]) => `${fields.join(comma ? ';' : ',')}\n`;
  const field = (value: number | string) => {
    if (typeof value === 'string') return value;
    return Number.isNaN(value) ? '' : String(value).replace('.', comma ? ',' : '.');
  };
  let text = markedIfNeeded(line(headings.map(csvText)));
  for await (const row of rows) {
    text += line(row.map(field));
    if (text.length < FLUSH_CHARACTERS) continue;
    await sink.write(text);
    text = '';
  }
  await sink.write(text);
}

/** The rows from `--from` to `--to`: as they are, or at each `--interval` and at the last. */
async function* chosenRows(job: Job, table: keyof typeof TABLES): AsyncGenerator<number[]> {
  const { from = 0, to = Infinity, interval } = job.options;
  const upTo = (time: number, mark: number) => time <= mark || sameTime(time, mark);
  const due = (count: number) => rounded(from + count * interval!, 15);
  let before: number[] | undefined;
  let count = 0;
  let interpolated = false;
  for await (const row of rowsOf(job.run, table)) {
    const [time] = row;
    await job.step(Math.min(1, time / job.standing.summary.time) || 0);
    if (interval === undefined && upTo(from, time) && upTo(time, to)) yield row;
    for (; interval && upTo(due(count), Math.min(time, to)); count++) {
      const start = before ?? row;
      const share = sameTime(due(count), time) ? 1 : (due(count) - start[0]) / (time - start[0]);
      interpolated ||= share < 1;
      const between = (value: number, i: number) => start[i] + share * (value - start[i]);
      yield share < 1 ? [due(count), ...row.map(between).slice(1)] : row;
      await job.step();
    }
    before = row;
    if (!upTo(time, to)) break;
  }
  if (count > 0 && before && upTo(before[0], to) && !sameTime(before[0], due(count - 1))) {
    yield before;
  }
  if (interpolated) {
    const recorded = inSeconds(job.run.manifest.time.gaugeEvery);
    job.warn(`The run has a row every ${recorded}. Rows between those are interpolated linearly.`);
  }
}

/** Each discharge becomes the mean since the row before, so that it still sums to the volume. */
async function* withMeanDischarges(rows: AsyncIterable<number[]>): AsyncGenerator<number[]> {
  let before: number[] | undefined;
  for await (const row of rows) {
    const start = before;
    yield row.map((value, i) => {
      if (i % FLOW_COLUMNS.length !== 1) return value;
      return start ? (row[i + 1] - start[i + 1]) / (row[0] - start[0]) : NaN;
    });
    before = row;
  }
}

function timeColumn(job: Job): { heading: string; of(time: number): number | string } {
  const { timeAs = 's' } = job.options;
  if (timeAs !== 'date') {
    return { heading: `time_${timeAs}`, of: (time) => time / SECONDS_IN[timeAs] };
  }
  if (!job.date()) {
    const remedy = 'Export elapsed time, or give the project a "time.start" and rerun it.';
    throw job.refuse('timeAs', 'The run has no date.', remedy);
  }
  return {
    heading: job.datesAreUtc ? 'date_utc' : 'date',
    of: (time) => job.dateText(time)!.replace('.', job.options.decimalComma ? ',' : '.'),
  };
}

function chosenOwners(job: Job, table: keyof typeof TABLES): { name: string; index: number }[] {
  const owners = job.run.manifest[table].map(({ name }, index) => ({ name, index }));
  if (owners.length === 0) {
    const added = table === 'gauges' ? 'gauges' : 'open boundaries or flow lines';
    const remedy = `Choose another table, or add ${added} to the project and rerun it.`;
    throw job.refuse('table', `The run has no ${table}.`, remedy);
  }
  const names = owners.map(({ name }) => `"${name}"`).join(', ');
  return [...new Set(job.options.name ?? owners.map(({ name }) => name))].map((asked) => {
    const owner = owners.find(({ name }) => name === asked);
    if (owner) return owner;
    throw job.refuse('name', `"${asked}" is not among the ${table}.`, `Choose from ${names}.`);
  });
}

async function exportSeries(job: Job, sink: Sink, table: keyof typeof TABLES): Promise<void> {
  job.forbid(['time'], 'This table has many times; --from and --to choose among them.');
  const { interval = Infinity, units } = job.options;
  const { end, gaugeEvery } = job.run.manifest.time;
  if (interval < Math.min(gaugeEvery, end / 1e6)) {
    const problem = `The run has a row only every ${inSeconds(gaugeEvery)}.`;
    throw job.refuse('interval', problem, 'Give a longer interval.');
  }
  const { columns: stored, quantities } = TABLES[table];
  const variables = job.variables(Object.keys(quantities), stored);
  const time = timeColumn(job);
  const columns = chosenOwners(job, table).flatMap(({ name, index }) =>
    variables.map((variable) => {
      const unit = unitIn(units, quantities[variable].unit);
      return {
        heading: heading(`${name}.${variable}`, unit),
        of: (row: number[]) => quantities[variable].of(partOf(row, stored, index)) / unit.size,
      };
    }),
  );

  async function* rows() {
    const chosen = chosenRows(job, table);
    const resampled = table === 'flows' && interval < Infinity;
    let any = false;
    for await (const row of resampled ? withMeanDischarges(chosen) : chosen) {
      any = true;
      yield [time.of(row[0]), ...columns.map((column) => column.of(row))];
    }
    const remedy = `The run covers 0 to ${inSeconds(job.standing.summary.time)}.`;
    if (!any) throw job.refuse('from', 'No row lies between these times.', remedy);
  }
  const headings = [time, ...columns].map((column) => column.heading);
  await writeTable(job, sink, headings, rows());
}

async function exportProfile(job: Job, sink: Sink): Promise<void> {
  const { run, options } = job;
  if (run.mesh.kind !== 'interval') {
    throw job.refuse('table', 'Only a 1D run has a profile.', 'Choose gauges or flows.');
  }
  job.forbid(['name', 'from', 'to', 'interval', 'timeAs'], 'A profile is of one time.');
  const variables = job.variables(VARIABLE_NAMES, ['bed', 'level', 'depth', 'u']);
  const layers = await job.stillLayers(variables);
  const columns = layers.map((layer) => atFrameNodes(layer, run.nodesPerCell));
  const { x } = frameNodes(run.mesh, run.nodesPerCell);
  const length = unitIn(options.units, 'm');
  const rows = Array.from(run.bed, (_, node) => [
    x[node] / length.size,
    ...columns.map((values) => values[node]),
  ]);
  const headings = layers.map(({ variable, unit }) => heading(variable, unit));
  await writeTable(job, sink, [heading('x', length), ...headings], rows);
}

export function exportCsv(job: Job, sink: Sink): Promise<void> {
  const { mesh, gauges, manifest } = job.run;
  let { table } = job.options;
  if (gauges.length === 0 && mesh.kind === 'interval') table ??= 'profile';
  if (gauges.length === 0 && manifest.flows.length > 0) table ??= 'flows';
  return table === 'profile'
    ? exportProfile(job, sink)
    : exportSeries(job, sink, table ?? 'gauges');
}
