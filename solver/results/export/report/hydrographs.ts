/** The report's charts and peaks, from tables of any length. */
import { lineChart } from '../../../plots/line-chart';
import { rounded } from '../../../rounded';
import { partOf, rowsOf, type Table } from '../../rows';
import { TABLES } from '../csv';
import type { Job } from '../job';
import { unitIn } from '../variables';
import { figure, html, table, trusted, type Content, type Html } from './html';

/** A chart keeps the lowest and the highest point of each of so many stretches of time. */
const STRETCHES = 300;
/** A steady value peaks when it is first reached. */
const ROUND_OFF = 1e-9;

type Point = [time: number, value: number];

class Trace {
  peak: Point = [NaN, NaN];
  last = NaN;
  private readonly stretches: Point[][] = [];

  /** @param size by which the peak is chosen */
  constructor(
    private readonly end: number,
    private readonly size = (value: number) => value,
  ) {}

  add(time: number, value: number): void {
    if (Number.isNaN(value)) return;
    const point: Point = [time, (this.last = value)];
    const highest = this.size(this.peak[1]);
    if (!(this.size(value) <= highest + ROUND_OFF * Math.abs(highest))) this.peak = point;
    const ends = (this.stretches[Math.floor((STRETCHES * time) / this.end)] ??= [point, point]);
    if (value < ends[0][1]) ends[0] = point;
    if (value > ends[1][1]) ends[1] = point;
  }

  get points(): Point[] {
    return [...new Set(this.stretches.flat())].sort(([a], [b]) => a - b);
  }
}

/** Long runs are charted in hours. */
function timeUnit({ run }: Job) {
  return run.manifest.time.end > 3 * 3600 ? { symbol: 'h', size: 3600 } : { symbol: 's', size: 1 };
}

async function trace(job: Job, from: Table, columns: [Trace, (row: number[]) => number][]) {
  for await (const row of rowsOf(job.run, from)) {
    for (const [into, read] of columns) into.add(row[0], read(row));
    await job.step();
  }
}

/** For each gauge or flow, its traces of these variables in the exported units. */
async function traceOwners(job: Job, from: keyof typeof TABLES, variables: string[]) {
  const { columns, quantities } = TABLES[from];
  const end = job.standing.summary.time || 1;
  const readers: Parameters<typeof trace>[2] = [];
  const owners = job.run.manifest[from].map(({ name }, owner) => {
    const traces = variables.map((variable) => {
      const { unit, of } = quantities[variable];
      const { size } = unitIn(job.options.units, unit);
      const into = new Trace(end, variable === 'discharge' ? Math.abs : undefined);
      readers.push([into, (row) => of(partOf(row, columns, owner)) / size]);
      return into;
    });
    return { name, traces };
  });
  if (owners.length > 0) await trace(job, from, readers);
  return owners;
}

function chart(job: Job, name: string, yTitle: string, { points }: Trace): Content {
  if (points.length < 2) return undefined;
  const time = timeUnit(job);
  // Round-off must not fill a chart of still water.
  const tidy = (value: number) => Number(rounded(value, 7).toFixed(9));
  const { width, height, body } = lineChart({
    title: name.length > 50 ? `${name.slice(0, 49)}…` : name,
    xTitle: `Time (${time.symbol})`,
    yTitle,
    series: [{ points: points.map(([at, value]) => [at / time.size, tidy(value)]) }],
  });
  const view = `0 0 ${width} ${height - 22}`;
  return html`<figure>
    <svg viewBox="${view}" font-size="13" role="img" aria-label="${name}: ${yTitle}">
      ${trusted(body)}
    </svg>
  </figure>`;
}

export async function gaugeSection(job: Job): Promise<Content> {
  const gauges = await traceOwners(job, 'gauges', ['level', 'depth', 'speed']);
  if (gauges.length === 0) return undefined;
  const [length, time] = [unitIn(job.options.units, 'm').symbol, timeUnit(job)];
  const rows = gauges.map(({ name, traces: [level, depth, speed] }, index) => {
    const { x, y } = job.run.gauges[index];
    const place = [x, y].map((at) => Number((at / job.metres).toFixed(3)));
    if (!(depth.peak[1] > 0)) return [name, ...place, 'dry', '–', '–', '–'];
    const [high, deep, fast] = [level, depth, speed].map(({ peak }) => peak[1].toFixed(3));
    return [name, ...place, high, figure(level.peak[0] / time.size), deep, fast];
  });
  const peaks = [`level (${length})`, `depth (${length})`, `speed (${length}/s)`].map(
    (what) => `Peak ${what}`,
  );
  const wet = gauges.filter(({ traces: [, depth] }) => depth.peak[1] > 0);
  const charts = wet.map(({ name, traces: [level, , speed] }) => [
    chart(job, name, `Level (${length})`, level),
    chart(job, name, `Speed (${length}/s)`, speed),
  ]);
  return html`<h2>Gauges</h2>
    <p class="muted">
      Peaks are those of the rows recorded every ${figure(job.run.manifest.time.gaugeEvery)} s. A
      dry gauge has the bed as its level.
    </p>
    ${table('numbers', ['Gauge', 'x', 'y', peaks[0], `At (${time.symbol})`, ...peaks.slice(1)], rows)}
    <div class="pair">${charts}</div>`;
}

export async function flowSection(job: Job): Promise<Content> {
  const flows = await traceOwners(job, 'flows', ['discharge', 'volume']);
  if (flows.length === 0) return undefined;
  const [unit, time] = [unitIn(job.options.units, 'm³').symbol, timeUnit(job)];
  const rows = flows.map(({ name, traces: [{ peak }, volume] }, index) => [
    name,
    job.run.manifest.flows[index].kind,
    figure(peak[1]),
    figure(peak[1] === 0 ? NaN : peak[0] / time.size),
    figure(volume.last),
  ]);
  const headings = [
    'Flow',
    'Kind',
    `Peak (${unit}/s)`,
    `At (${time.symbol})`,
    `Net volume (${unit})`,
  ];
  const flowing = flows.filter(({ traces: [discharge] }) => discharge.peak[1] !== 0);
  const charts = flowing.map(({ name, traces }) =>
    chart(job, name, `Discharge (${unit}/s)`, traces[0]),
  );
  return html`<h2>Flows</h2>
    <p class="muted">
      Positive is into the mesh at a boundary or source, towards the left of a line or weir, and
      from inlet to outlet in a culvert or pump. Each discharge is the mean of the
      ${figure(job.run.manifest.time.gaugeEvery)} s before its time.
    </p>
    ${table('numbers', headings, rows)}
    <div class="pair">${charts}</div>`;
}

export async function budgetSection(job: Job): Promise<Html> {
  const { volume } = job.standing.summary;
  const unit = unitIn(job.options.units, job.run.mesh.kind === 'interval' ? 'm²' : 'm³');
  const stored = new Trace(job.standing.summary.time || 1);
  await trace(job, 'diagnostics', [[stored, (row) => row[1] / unit.size]]);
  const { initial, inflow, rain, outflow, infiltration, final } = volume;
  const terms = {
    'At the start': initial,
    '+ Inflow': inflow,
    '+ Rain': rain,
    '− Outflow': outflow,
    '− Infiltration': infiltration,
    '− At the end': final,
    '= Left over': initial + inflow + rain - outflow - infiltration - final,
  };
  const rows = Object.entries(terms).map(([name, term]) => [name, figure(term / unit.size, 6)]);
  rows.push(['Relative error', volume.relativeError.toExponential(1)]);
  return html`<h2>Volume budget</h2>
    <div class="pair">
      <figure>${table('numbers', ['Term', `Volume (${unit.symbol})`], rows)}</figure>
      ${chart(job, 'Water on the mesh', `Volume (${unit.symbol})`, stored)}
    </div>`;
}
