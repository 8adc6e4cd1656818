import { readFileSync } from 'node:fs';
import type { Run } from '../../solver/results/reader';
import { dataPath } from './needs';

export interface Mark {
  name: string;
  x: number;
  y: number;
  /** A peak level in metres or, for a transformer, the wave's travel time from A in seconds. */
  observed: number;
}

export interface MalpassetMarks {
  /** G6 to G14, of EDF's 1:400 model. */
  gauges: Mark[];
  /** P1 to P17, surveyed by the police. */
  police: Mark[];
  /** A, B and C. */
  transformers: Mark[];
}

/** What a solver found, by the name of the mark. */
export interface MalpassetResult {
  /** At the gauges and the police marks. A point that stays dry has its bed. */
  peakLevels: Record<string, number>;
  /** At the transformers: when the depth first passed `ARRIVAL_DEPTH`, or Infinity. */
  arrivalTimes: Record<string, number>;
}

export interface MalpassetScore {
  gaugeRmse: number;
  policeRmse: number;
  aToB: number;
  aToC: number;
  /** The larger error of the two travel times, as a share of the observed one. */
  travelError: number;
}

export const ARRIVAL_DEPTH = 0.01;

function readMarks(file: string, column: string): Mark[] {
  const text = readFileSync(dataPath(`cases/malpasset/${file}`), 'utf8');
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => {
    const value = (name: string) => Number(row[header.indexOf(name)]);
    return { name: row[0], x: value('x_m'), y: value('y_m'), observed: value(column) };
  });
}

export function malpassetMarks(): MalpassetMarks {
  return {
    gauges: readMarks('model_gauges.csv', 'observed_max_level_m'),
    police: readMarks('police_survey.csv', 'observed_max_level_m'),
    transformers: readMarks('transformers.csv', 'observed_travel_time_from_A_s'),
  };
}

/** Follows the marks through a run. Give it each mark's level and depth as time goes on. */
class MalpassetRecorder implements MalpassetResult {
  readonly peakLevels: Record<string, number> = {};
  readonly arrivalTimes: Record<string, number> = {};

  record(name: string, time: number, { level, depth }: { level: number; depth: number }): void {
    this.peakLevels[name] = Math.max(this.peakLevels[name] ?? -Infinity, level);
    const arrival = depth > ARRIVAL_DEPTH ? time : Infinity;
    this.arrivalTimes[name] = Math.min(this.arrivalTimes[name] ?? Infinity, arrival);
  }
}

/** The marks of a stored run, from its gauge rows. */
export async function recordMarks(run: Run): Promise<MalpassetResult> {
  const marks = new MalpassetRecorder();
  for (const { time, values } of await run.gaugeRows()) {
    run.gauges.forEach(({ name }, i) => marks.record(name, time, values[i]));
  }
  return marks;
}

function valueAt(values: Record<string, number>, name: string): number {
  if (values[name] === undefined) throw new Error(`The result has no value at ${name}.`);
  return values[name];
}

export function scoreMalpasset({ peakLevels, arrivalTimes }: MalpassetResult): MalpassetScore {
  const { gauges, police, transformers } = malpassetMarks();
  const rmse = (marks: Mark[]) =>
    Math.hypot(...marks.map(({ name, observed }) => valueAt(peakLevels, name) - observed)) /
    Math.sqrt(marks.length);
  const [a, b, c] = transformers;
  const [aToB, aToC] = [b, c].map(
    ({ name }) => valueAt(arrivalTimes, name) - valueAt(arrivalTimes, a.name),
  );
  const travelError = Math.max(Math.abs(aToB / b.observed - 1), Math.abs(aToC / c.observed - 1));
  return { gaugeRmse: rmse(gauges), policeRmse: rmse(police), aToB, aToC, travelError };
}
