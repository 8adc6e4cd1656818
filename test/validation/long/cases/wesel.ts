import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { metres, percent, under } from '../../../../solver/verify/checks';
import { lineChart } from '../../../../solver/plots/line-chart';
import {
  caseFile,
  dischargeSeries,
  gaugeSeries,
  readRows,
  rootMeanSquare,
  type RealCase,
} from './real-case';

const file = (name: string) => caseFile('wesel', name);

const sections = () => readRows(file('water_profile.csv'));
const wetSections = () => sections().filter(({ x_deepest_m }) => !Number.isNaN(x_deepest_m));

/** The profile as points along its cross-sections, between which the project interpolates. */
function writeProfile(folder: string): string {
  const points = sections().flatMap((row) =>
    [0, 0.25, 0.5, 0.75, 1].map((share) => [
      row.x_left_m + share * (row.x_right_m - row.x_left_m),
      row.y_left_m + share * (row.y_right_m - row.y_left_m),
      row.nw97_level_m,
    ]),
  );
  writeFileSync(join(folder, 'wesel-profile.xyz'), points.map((p) => p.join(' ')).join('\n'));
  return 'wesel-profile.xyz';
}

export const wesel: RealCase = {
  name: 'wesel',
  title: 'The Rhine from Wesel to Xanten',
  project: (folder) => ({
    mesh: { file: file('geo_wesel.slf') },
    friction: [{ nikuradse: 0.035 }],
    initial: [{ level: { file: writeProfile(folder) } }],
    boundaries: [
      {
        name: 'inflow',
        where: 'open 1',
        type: 'discharge',
        value: { file: file('t2d_wesel.qsl'), column: 'Q(1)' },
      },
      { name: 'outlet', where: 'open 2', type: 'level', value: 11.82 },
    ],
    gauges: wetSections().map((row) => ({
      name: `km ${row.rhine_km}`,
      at: [row.x_deepest_m, row.y_deepest_m],
    })),
    // TELEMAC's example runs 12 hours. The bar on the outflow shows that 3 reach the steady state.
    time: { end: 10_800, frameEvery: 1800, gaugeEvery: 300 },
  }),

  async score(run) {
    const rows = wetSections();
    const levels = (await gaugeSeries(run, 'level')).map((points) => points.at(-1)[1]);
    const errors = rows.map((row, i) => levels[i] - row.nw97_level_m);
    const inflow = await dischargeSeries(run, 'inflow');
    const outflow = (await dischargeSeries(run, 'outlet')).map(([time, q]) => [time, -q]);
    const imbalance = Math.abs(outflow.at(-1)[1] / inflow.at(-1)[1] - 1);

    const along = (values: number[]) => rows.map((row, i) => [row.rhine_km, values[i]]);
    const inHours = (series: number[][]) => series.map(([time, q]) => [time / 3600, q]);
    const panels = [
      lineChart({
        title: 'Final level at the deepest point of each section',
        xTitle: 'Rhine km',
        yTitle: 'Level, m',
        series: [
          { label: 'Freshet', points: along(levels) },
          { label: 'Profile', points: along(rows.map((row) => row.nw97_level_m)), style: 'dashed' },
          { label: 'TELEMAC-2D', points: along(rows.map((row) => row.telemac_level_m)) },
        ],
      }),
      lineChart({
        title: 'Discharge',
        xTitle: 'Time, h',
        yTitle: 'm³/s',
        series: [
          { label: 'Outflow', points: inHours(outflow) },
          { label: 'Inflow', points: inHours(inflow), style: 'dashed' },
        ],
      }),
    ];
    return {
      checks: [
        under('RMS difference from the profile', rootMeanSquare(errors), 0.08, metres),
        under('Outflow against inflow', imbalance, 0.005, percent),
      ],
      figures: [{ name: 'wesel', caption: 'The profile and the discharges', panels }],
    };
  },
};
