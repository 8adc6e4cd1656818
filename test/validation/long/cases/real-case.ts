import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectInput } from '../../../../solver/project/schema';
import { defaultRunFolder } from '../../../../solver/results/folder';
import { openRun, type Run } from '../../../../solver/results/reader';
import { runProject } from '../../../../solver/results/run';
import type { Check, Outcome } from '../../../../solver/verify/case';
import { under } from '../../../../solver/verify/checks';
import { dataPath } from '../../../support/needs';

/** A case of the data folder, as an ordinary project and the bars that its run must meet. */
export interface RealCase {
  /** Its folder under `cases` in the data. */
  name: string;
  title: string;
  /** `folder` is where the project will lie, for inputs that have to be derived. */
  project(folder: string): Omit<ProjectInput, 'version'>;
  score(run: Run): Promise<Outcome>;
}

export const caseFile = (name: string, file: string) => dataPath('cases', name, file);

/** The rows of a plain CSV file by heading, as numbers where they are numbers. */
export function readRows(path: string): Record<string, number>[] {
  const [headings, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const value = (cell: string) => (cell !== '' && Number.isFinite(+cell) ? +cell : cell || NaN);
  return rows.map((cells) => Object.fromEntries(cells.map((c, i) => [headings[i], value(c)])));
}

export function rootMeanSquare(values: number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
}

export const peak = (points: number[][]) => Math.max(...points.map(([, value]) => value));

/** For each gauge, its `[time, value]` points. */
export async function gaugeSeries(run: Run, variable: 'level' | 'depth'): Promise<number[][][]> {
  const rows = await run.gaugeRows();
  return run.gauges.map((_, gauge) =>
    rows.map(({ time, values }) => [time, values[gauge][variable]]),
  );
}

/** The `[time, discharge]` points of a column of flows.csv, from the first interval on. */
export async function dischargeSeries(run: Run, name: string): Promise<number[][]> {
  const column = run.manifest.flows.findIndex((flow) => flow.name === name);
  const rows = await run.flowRows();
  return rows.slice(1).map(({ time, values }) => [time, values[column].discharge]);
}

export function between(name: string, value: number, [low, high]: number[], unit: string): Check {
  return {
    name,
    expected: `${low} to ${high} ${unit}`,
    measured: `${Number(value.toPrecision(4))} ${unit}`,
    passed: value >= low && value <= high,
  };
}

function writeCase({ name, title, project }: RealCase, folder: string): string {
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${name}.freshet`);
  writeFileSync(path, JSON.stringify({ version: 1, name: title, ...project(folder) }, null, 2));
  return path;
}

export async function runRealCase(subject: RealCase, folder: string, threads?: number) {
  await runProject(writeCase(subject, folder), { threads });
}

/** The verdicts on the run that `runRealCase` left in the folder. */
export async function scoreRealCase(subject: RealCase, folder: string) {
  const run = await openRun(defaultRunFolder(join(folder, `${subject.name}.freshet`)));
  const summary = await run.summary();
  const { status, error, volume } = summary;
  const passed = status === 'completed';
  const { checks, figures }: Outcome = passed ? await subject.score(run) : { checks: [] };
  const common = [
    { name: 'The run', expected: 'completed', measured: error ?? status, passed },
    under('Volume error', volume.relativeError, 1e-10),
  ];
  return { checks: [...checks, ...common], figures, summary };
}
