import { range } from 'd3-array';
import { createLocator, meshBounds } from '../../../../solver/mesh/locate';
import { barycentric } from '../../../../solver/mesh/mesh';
import type { Run } from '../../../../solver/results/reader';
import { within } from '../../../../solver/verify/checks';
import { contourMap } from '../../../../solver/verify/report/contour-map';
import { lineChart } from '../../../../solver/plots/line-chart';
import { caseFile, gaugeSeries, peak, readRows, type RealCase } from './real-case';

const file = (name: string) => caseFile('merewether', name);

const observations = () => readRows(file('observed_levels.csv')).sort((a, b) => a.y_m - b.y_m);

/** The floor of the valley, from the inflow to the north-east corner. */
const VALLEY: [number, number][] = [
  [382250, 6354265],
  [382340, 6354265],
  [382571, 6354520],
  [382571, 6354640],
  [382490, 6354640],
  [382250, 6354340],
];

async function depthMap(run: Run) {
  const { depth } = await run.frame(run.times.length - 1);
  const locate = createLocator(run.mesh);
  const [west, south, east, north] = meshBounds(run.mesh);
  const [columns, rows] = [160, 208];
  const values = range(columns * rows).map((box) => {
    const x = west + ((east - west) * ((box % columns) + 0.5)) / columns;
    const y = south + ((north - south) * (Math.floor(box / columns) + 0.5)) / rows;
    const cell = locate(x, y);
    if (cell < 0) return NaN;
    const weights = barycentric(run.mesh, cell, x, y);
    return weights.reduce((sum, w, j) => sum + w * depth[run.nodesPerCell * cell + j], 0);
  });
  return contourMap({
    title: 'Final depth, m, and the buildings',
    bounds: [0, 0, east - west, north - south],
    columns,
    values: values.map((value) => value || 0),
    levels: { from: 0.02, to: 1.02, count: 5 },
    dry: values.map(Number.isNaN),
  });
}

export const merewether: RealCase = {
  name: 'merewether',
  title: 'Merewether',
  project: () => ({
    crs: 'EPSG:32756',
    mesh: {
      generate: {
        outline: { file: file('extent.csv') },
        holes: [{ file: file('buildings.geojson') }],
        size: 8,
        refine: [{ area: VALLEY, size: 3 }],
      },
    },
    terrain: [{ elevation: { file: file('topography1.tif') } }],
    friction: [{ manning: 0.04 }, { area: { file: file('roads.geojson') }, manning: 0.02 }],
    sources: [{ name: 'inflow', area: { circle: [382265, 6354280], radius: 10 }, discharge: 19.7 }],
    boundaries: [
      { where: 'north', type: 'free' },
      { where: 'east', type: 'free' },
    ],
    gauges: observations().map(({ id, x_m, y_m }) => ({ name: String(id), at: [x_m, y_m] })),
    time: { end: 1000, frameEvery: 100, gaugeEvery: 5 },
  }),

  async score(run) {
    const rows = observations();
    const peaks = (await gaugeSeries(run, 'level')).map(peak);
    const errors = (levels: number[]) =>
      rows.map((row, i) => [
        Math.hypot(row.x_m - 382265, row.y_m - 6354280),
        levels[i] - row.observed_peak_level_m,
      ]);
    const chart = lineChart({
      title: `Peak level at points ${rows.map(({ id }) => id).join(', ')}`,
      xTitle: 'Distance from the inflow, m',
      yTitle: 'Computed less observed, m',
      series: [
        { label: 'Freshet', points: errors(peaks), style: 'marks' },
        { label: 'Observed', points: errors(peaks).map(([x]) => [x, 0]), style: 'dashed' },
        {
          label: 'TUFLOW, 1 m',
          points: errors(rows.map((row) => row.tuflow_1m_level_m)),
          style: 'marks',
        },
      ],
    });
    return {
      checks: rows.map((row, i) =>
        within(`Peak level at point ${row.id}, m`, peaks[i], row.observed_peak_level_m, 0.3),
      ),
      figures: [
        { name: 'merewether', caption: 'Levels and depth', panels: [chart, await depthMap(run)] },
      ],
    };
  },
};
