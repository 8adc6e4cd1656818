/** Examples 4.1 and 4.7: the paper's Tables 1 and 3. */
import { ReferenceSimulation } from '../../reference/simulation';
import type { Check, Figure, VerificationCase } from '../case';
import { closeTo, under, within } from '../checks';
import {
  spectralSolution,
  type Flow,
  type PeriodicProblem,
  type SpectralResolution,
} from '../exact/spectral';
import { asReference, exampleModel } from '../examples';
import { l2Errors, QUANTITIES } from '../l2-errors';
import { rootMeanSquare, runTo } from '../measure';
import { lineChart } from '../../plots/line-chart';

const { sin, cos, exp, PI } = Math;

/** The printed errors and rates, in the order of `QUANTITIES`. */
interface Row {
  cells: number;
  errors: number[];
  rates?: number[];
}

interface ConvergenceTable {
  name: string;
  title: string;
  example: string;
  rows: Row[];
  /** How many rows run without `--full`. */
  quickRows: number;
  timeStep?: (cells: number) => number;
  /** Stated apart from the example's file, so that a slip in either shows. */
  problem: PeriodicProblem;
  resolution: SpectralResolution;
}

const ERROR_SHARE = 0.05;
const RATE_DISTANCE = 0.1;

function checkRow({ cells, errors, rates }: Row, measured: number[], coarser: number[]): Check[] {
  return QUANTITIES.flatMap((quantity, i) => {
    const name = `N = ${cells}, ${quantity}`;
    const error = closeTo(`${name}, L2 error`, measured[i], errors[i], ERROR_SHARE);
    if (!rates) return [error];
    return [
      error,
      within(`${name}, rate`, Math.log2(coarser[i] / measured[i]), rates[i], RATE_DISTANCE),
    ];
  });
}

/** The spectral solution may stand for the exact one if doubling its resolution hardly moves it. */
function checkSpectral(table: ConvergenceTable, exact: (x: number, y: number) => Flow): Check {
  const { size, steps } = table.resolution;
  const finer = spectralSolution(table.problem, {
    size: 2 * size,
    steps: 2 * steps,
    filtered: true,
  });
  const changes = Array.from({ length: 1000 }, (_, i) => {
    const [x, y] = [(i * Math.SQRT2) % 1, (i * Math.sqrt(3)) % 1];
    return Math.hypot(...exact(x, y).map((value, field) => value - finer(x, y)[field]));
  });
  // The last row's error in the same norm: depth and discharge together.
  const [depthError, , dischargeError] = table.rows[table.rows.length - 1].errors;
  return under(
    'Spectral solution, change at twice the resolution',
    rootMeanSquare(changes),
    ERROR_SHARE * Math.hypot(depthError, dischargeError),
  );
}

function plot(name: string, rows: Row[], measured: number[][]): Figure {
  const series = QUANTITIES.flatMap((label, colour) => [
    { label, colour, points: rows.map(({ cells }, i) => [cells, measured[i][colour]]) },
    {
      colour,
      style: 'marks' as const,
      points: rows.map(({ cells, errors }) => [cells, errors[colour]]),
    },
  ]);
  const axes = { xTitle: 'N', yTitle: 'L2 error', logarithmic: true };
  return {
    name,
    caption: "Lines are measured; squares are the paper's values.",
    panels: [lineChart({ title: 'Convergence at degree 2', ...axes, series })],
  };
}

function convergenceCase(table: ConvergenceTable): VerificationCase {
  const { name, title, example, problem } = table;
  return {
    name,
    title,
    async run({ full, once }) {
      const exact = spectralSolution(problem, table.resolution);
      const rows = full ? table.rows : table.rows.slice(0, table.quickRows);
      const measure = async (cells: number) => {
        const model = await exampleModel(example, {
          resolution: cells,
          solver: (own) => ({ ...own, timeStep: table.timeStep?.(cells) }),
        });
        const simulation = new ReferenceSimulation(asReference(model));
        runTo(simulation, model.time.end);
        return l2Errors(simulation, exact);
      };
      const measured: number[][] = [];
      for (const { cells } of rows)
        measured.push(await once(`${example} ${cells}`, () => measure(cells)));

      const checks = rows.flatMap((row, i) => checkRow(row, measured[i], measured[i - 1]));
      if (full) checks.push(checkSpectral(table, exact));
      return { checks, figures: [plot(`example-${name}`, rows, measured)] };
    },
  };
}

export const accuracy1d = convergenceCase({
  name: '4.1',
  title: 'Accuracy in 1D (Table 1)',
  example: '4.01-accuracy-1d',
  rows: [
    { cells: 50, errors: [2.997e-4, 3.583e-4, 2.577e-3] },
    { cells: 100, errors: [2.73e-5, 3.273e-5, 2.352e-4], rates: [3.46, 3.45, 3.45] },
    { cells: 200, errors: [2.949e-6, 3.538e-6, 2.542e-5], rates: [3.21, 3.21, 3.21] },
    { cells: 400, errors: [3.6e-7, 4.323e-7, 3.103e-6], rates: [3.03, 3.03, 3.03] },
    { cells: 800, errors: [4.408e-8, 5.296e-8, 3.798e-7], rates: [3.03, 3.03, 3.03] },
  ],
  quickRows: 4,
  problem: {
    dimension: 1,
    gravity: 9.812,
    end: 0.1,
    bedSlope: (x) => [PI * sin(2 * PI * x), 0],
    initial: (x) => [5 + exp(cos(2 * PI * x)), sin(cos(2 * PI * x)), 0],
  },
  resolution: { size: 1024, steps: 8000 },
});

export const accuracy2d = convergenceCase({
  name: '4.7',
  title: 'Accuracy in 2D (Table 3)',
  example: '4.07-accuracy-2d',
  rows: [
    { cells: 25, errors: [1.42e-3, 1.67e-3, 1.379e-2] },
    { cells: 50, errors: [1.567e-4, 2.083e-4, 1.683e-3], rates: [3.18, 3.0, 3.03] },
    { cells: 100, errors: [1.917e-5, 2.82e-5, 2.371e-4], rates: [3.03, 2.89, 2.83] },
    { cells: 200, errors: [2.363e-6, 3.88e-6, 3.403e-5], rates: [3.02, 2.86, 2.8] },
  ],
  quickRows: 2,
  timeStep: (cells) => 0.005 / cells,
  problem: {
    dimension: 2,
    gravity: 9.812,
    end: 0.05,
    bedSlope: (x, y) => [2 * PI * cos(2 * PI * x), -2 * PI * sin(2 * PI * y)],
    initial: (x, y) => [
      10 + exp(sin(2 * PI * x)) * cos(2 * PI * y),
      sin(cos(2 * PI * x)) * sin(2 * PI * y),
      cos(2 * PI * x) * cos(sin(2 * PI * y)),
    ],
  },
  resolution: { size: 128, steps: 400 },
});
