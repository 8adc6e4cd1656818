import { meshBounds } from '../mesh/locate';
import { cellCount } from '../mesh/mesh';
import { SPEED_DEPTH, type Tally } from '../model/simulation';
import { createSimulation } from '../results/simulate';
import type { CaseContext, Check } from './case';
import { atLeast, metres, under } from './checks';
import { exampleModel } from './examples';
import { runTo, sampleGrid } from './measure';
import { contourMap, type Levels } from './report/contour-map';
import type { Plot } from '../plots/svg';

/** One of the paper's examples on triangles, and how the paper shows it. */
export interface PlanExample {
  example: string;
  times: number[];
  /** The mesh's resolution, as `exampleModel` takes it, with and without `--full`. */
  resolution: { full: number; quick: number };
  /** The columns and rows of the grid on which it is sampled. */
  grid: [number, number];
  /** The contours are of the level above this. */
  datum: number;
  contours: Levels;
}

/** A run, as its level on the example's grid at each of its times. */
export interface Snapshots {
  triangles: number;
  bounds: number[];
  levels: number[][];
  dry: boolean[][];
  /** What the volume budget leaves over, as a share of the initial volume. */
  volumeError: number;
  tally: Tally;
}

export function resolutionOf({ resolution }: PlanExample, { full }: CaseContext): number {
  return full ? resolution.full : resolution.quick;
}

/** The fast method gets the example's degree and gravity, and its own defaults for all else. */
export function takeSnapshots(
  { example, times, grid }: PlanExample,
  method: 'reference' | 'fast',
  resolution: number,
  { once }: CaseContext,
): Promise<Snapshots> {
  return once(`${example} ${method} snapshots ${resolution}`, async () => {
    const model = await exampleModel(example, {
      resolution,
      solver: (own) =>
        method === 'fast'
          ? { method, degree: own.degree, gravity: own.gravity }
          : { ...own, timeStep: undefined },
    });
    const simulation = createSimulation(model, { threads: 1 });
    try {
      const initial = simulation.totals().volume;
      const samples = times.map((time) => {
        runTo(simulation, time);
        return sampleGrid(simulation, model.mesh, ...grid);
      });
      const tally = simulation.tally();
      const gained = simulation.totals().volume - initial;
      return {
        triangles: cellCount(model.mesh),
        bounds: meshBounds(model.mesh),
        levels: samples.map((points) => points.map(({ level }) => level)),
        dry: samples.map((points) => points.map(({ depth }) => depth < SPEED_DEPTH)),
        volumeError: Math.abs(gained - tally.inflow + tally.outflow) / initial,
        tally,
      };
    } finally {
      simulation.dispose();
    }
  });
}

export function checkWater(label: string, { volumeError, tally }: Snapshots): Check[] {
  return [
    under(`${label}, volume error`, volumeError, 1e-12),
    atLeast(`${label}, least depth`, tally.minDepth, 0, metres),
  ];
}

/** The map at the example's time number `i`. */
export function snapshotMap(plan: PlanExample, run: Snapshots, i: number, label = ''): Plot {
  return contourMap({
    title: `${label}t = ${plan.times[i]} s`,
    bounds: run.bounds,
    columns: plan.grid[0],
    values: run.levels[i].map((level) => level - plan.datum),
    levels: plan.contours,
    dry: run.dry[i],
  });
}

export function describeContours({ datum, contours: { from, to, count } }: PlanExample): string {
  return `${count} contours of the level${datum ? ` less ${datum} m` : ''}, from ${from} to ${to} m`;
}
