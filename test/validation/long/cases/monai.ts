import { nextHalfEdge } from '../../../../solver/mesh/mesh';
import type { Run } from '../../../../solver/results/reader';
import { under } from '../../../../solver/verify/checks';
import { lineChart } from '../../../../solver/plots/line-chart';
import {
  between,
  caseFile,
  gaugeSeries,
  readRows,
  rootMeanSquare,
  type RealCase,
} from './real-case';

const file = (name: string) => caseFile('monai', name);

const END = 25;
/** ANUGA's root mean square errors in mm, with its DE0 scheme on its own mesh. */
const ANUGA = { 5: 3.9, 7: 3.3, 9: 3.8 };
const GULLY = { x: 5.1575, y: 1.88, radius: 0.2 };
/** The ground counts as reached where it lies under this depth. */
const WETTED = 0.001;

const box = (west: number, south: number, east: number, north: number): [number, number][] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

/** The highest ground in the gully that is wetted, in each frame. */
async function shorelineHeights(run: Run): Promise<number[][]> {
  const { mesh, bed, nodesPerCell } = run;
  const edges = [...mesh.triangles.keys()].filter((edge) => {
    const node = mesh.triangles[edge];
    return Math.hypot(mesh.x[node] - GULLY.x, mesh.y[node] - GULLY.y) < GULLY.radius;
  });
  const frameNode = (edge: number) => nodesPerCell * Math.floor(edge / 3) + (edge % 3);
  const heights = [];
  for (const [index, time] of run.times.entries()) {
    const { depth } = await run.frame(index);
    const crossings = edges.flatMap((edge) => {
      const [a, b] = [frameNode(edge), frameNode(nextHalfEdge(edge))];
      if (depth[a] > WETTED === depth[b] > WETTED) return depth[a] > WETTED ? [bed[a]] : [];
      return [bed[a] + ((bed[b] - bed[a]) * (WETTED - depth[a])) / (depth[b] - depth[a])];
    });
    if (crossings.length > 0) heights.push([time, Math.max(...crossings)]);
  }
  return heights;
}

export const monai: RealCase = {
  name: 'monai',
  title: 'Monai valley',
  project: () => ({
    mesh: {
      generate: {
        outline: box(0, 0, 5.488, 3.402),
        size: 0.1,
        refine: [
          { area: box(2.9, 0, 5.3, 3.402), size: 0.05 },
          { area: box(4.85, 1.7, 5.25, 2.1), size: 0.014 },
          // The head is so steep that the bed rises 26 mm in a cell of that size.
          { area: box(5.11, 1.83, 5.18, 1.93), size: 0.005 },
        ],
      },
    },
    terrain: [{ elevation: { file: file('Benchmark_2_Bathymetry.txt'), positive: 'down' } }],
    friction: [{ manning: 0.0025 }],
    initial: [{ level: 0 }],
    // The record is the level at x = 0, reflections and all. It ends too late for the gauges to tell.
    boundaries: [
      { name: 'paddle', where: 'west', type: 'level', value: { file: file('incident_wave.csv') } },
    ],
    gauges: readRows(file('gauges.csv')).map(({ id, x_m, y_m }) => ({
      name: String(id),
      at: [x_m, y_m],
    })),
    time: { end: END, frameEvery: 0.05, gaugeEvery: 0.05 },
  }),

  async score(run) {
    const rows = readRows(file('observed_levels.csv')).filter(({ time_s }) => time_s <= END);
    const gauges = (await gaugeSeries(run, 'level')).map((ours, i) => {
      const { name } = run.gauges[i];
      return { name, ours, measured: rows.map((row) => [row.time_s, row[`gauge${name}_m`]]) };
    });
    const checks = gauges.map(({ name, ours, measured }) => {
      const errors = measured.map(([, level], row) => 1000 * (ours[row][1] - level));
      return under(`RMSE at gauge ${name}, mm`, rootMeanSquare(errors), ANUGA[name]);
    });
    const heights = await shorelineHeights(run);
    const [reachedAt, runup] = heights.reduce((most, point) => (point[1] > most[1] ? point : most));
    const runs = Object.values(readRows(file('observed_runup.csv'))[0]).slice(2);

    const chart = (title: string, ours: number[][], measured: number[][], style?: 'marks') =>
      lineChart({
        title,
        xTitle: 'Time, s',
        yTitle: 'Level, mm',
        series: [
          { label: 'Freshet', points: ours },
          { label: style ? 'Runup in six runs' : 'Measured', points: measured, style },
        ].map((series) => ({ ...series, points: series.points.map(([t, z]) => [t, 1000 * z]) })),
      });
    const observed = runs.map((height) => [reachedAt, height]);
    const panels = [
      ...gauges.map(({ name, ours, measured }) => chart(`Gauge ${name}`, ours, measured)),
      chart('Highest wet ground in the gully', heights, observed, 'marks'),
    ];
    return {
      checks: [...checks, between('Runup in the gully', runup, [0.07, 0.11], 'm')],
      figures: [{ name: 'monai', caption: 'Levels and runup', panels }],
    };
  },
};
