import { readFileSync } from 'node:fs';
import { readSelafin, selafinQuantity } from '../../../../solver/formats/selafin';
import type { Run } from '../../../../solver/results/reader';
import { metres, under } from '../../../../solver/verify/checks';
import { lineChart } from '../../../../solver/plots/line-chart';
import { caseFile, dischargeSeries, rootMeanSquare, type RealCase } from './real-case';

const file = (name: string) => caseFile('culm', name);

const WET = 0.01;

/** At each node, the mean final level of the cells that are wet there; NaN if none is. */
async function finalLevels(run: Run): Promise<number[]> {
  const { mesh, bed, nodesPerCell } = run;
  const { depth } = await run.frame(run.times.length - 1);
  const levels = Array.from(mesh.x, (): number[] => []);
  mesh.triangles.forEach((node, corner) => {
    const at = nodesPerCell * Math.floor(corner / 3) + (corner % 3);
    if (depth[at] > WET) levels[node].push(bed[at] + depth[at]);
  });
  return levels.map((values) => values.reduce((a, b) => a + b, 0) / values.length);
}

export const culm: RealCase = {
  name: 'culm',
  title: 'River Culm',
  project: () => ({
    mesh: { file: file('geo_culm.slf') },
    friction: [{ strickler: 30 }],
    initial: [{ state: { file: file('f2d_culm.slf'), time: 0 } }],
    boundaries: [
      {
        name: 'inflow',
        where: 'open 1',
        type: 'discharge',
        value: { file: file('t2d_culm.qsl'), column: 'Q(1)' },
      },
      {
        name: 'outlet',
        where: 'open 2',
        type: 'level',
        value: { file: file('t2d_culm.qsl'), column: 'SL(2)' },
      },
    ],
    time: { end: 54_000, frameEvery: 1800, gaugeEvery: 300 },
  }),

  async score(run) {
    const telemac = readSelafin(readFileSync(file('f2d_culm.slf')), 'f2d_culm.slf');
    const depths = selafinQuantity(telemac, 'depth', -1);
    const levels = selafinQuantity(telemac, 'level', -1);
    const gaps = (await finalLevels(run)).flatMap((level, node) =>
      depths[node] > WET && !Number.isNaN(level) ? [[levels[node], level - levels[node]]] : [],
    );
    const inHours = async (name: string) =>
      (await dischargeSeries(run, name)).map(([time, q]) => [time / 3600, Math.abs(q)]);
    const panels = [
      lineChart({
        title: 'Final level at the nodes that are wet in both',
        xTitle: "TELEMAC-2D's level, m",
        yTitle: 'Freshet less TELEMAC-2D, m',
        series: [{ points: gaps, style: 'marks' }],
      }),
      lineChart({
        title: 'Discharge',
        xTitle: 'Time, h',
        yTitle: 'm³/s',
        series: [
          { label: 'Outflow', points: await inHours('outlet') },
          { label: 'Inflow', points: await inHours('inflow'), style: 'dashed' },
        ],
      }),
    ];
    const name = `RMS difference from TELEMAC-2D at ${gaps.length} nodes`;
    return {
      checks: [under(name, rootMeanSquare(gaps.map(([, gap]) => gap)), 0.1, metres)],
      figures: [{ name: 'culm', caption: 'Final levels and the discharges', panels }],
    };
  },
};
