import { metres, under } from '../../../../solver/verify/checks';
import { lineChart } from '../../../../solver/plots/line-chart';
import { between, caseFile, gaugeSeries, peak, readRows, type RealCase } from './real-case';

const file = (name: string) => caseFile('ea-test4', name);

/** That of LISFLOOD-FP's output, so that the two arrivals are rounded alike. */
const OUTPUT_INTERVAL = 60;

const arrival = (points: number[][]) => points.find(([, depth]) => depth > 0.01)?.[0] ?? NaN;

export const eaTest4: RealCase = {
  name: 'ea-test4',
  title: 'Environment Agency test 4: speed of a flood over a flat plain',
  project: () => ({
    mesh: {
      generate: {
        outline: [
          [0, 0],
          [1000, 0],
          [1000, 2000],
          [0, 2000],
        ],
        size: 40,
        // Its ends put nodes at the ends of the inflow.
        breaklines: [990, 1010].map((y) => [0, 10].map((x): [number, number] => [x, y])),
        refine: [
          { area: { circle: [0, 1000], radius: 480 }, size: 15 },
          { area: { circle: [0, 1000], radius: 30 }, size: 5 },
        ],
      },
    },
    friction: [{ manning: 0.05 }],
    boundaries: [
      {
        name: 'inflow',
        where: [
          [0, 990],
          [0, 1010],
        ],
        type: 'discharge',
        value: { file: file('Test4BC.csv') },
      },
    ],
    gauges: readRows(file('gauges.csv')).map(({ ID, X, Y }) => ({
      name: `Point ${ID}`,
      at: [X, Y],
    })),
    time: { end: 18_000, frameEvery: 600, gaugeEvery: OUTPUT_INTERVAL },
  }),

  async score(run) {
    const rows = readRows(file('lisflood_dg2_5m_depths.csv'));
    const points = (await gaugeSeries(run, 'depth')).map((ours, i) => ({
      name: run.gauges[i].name,
      ours,
      theirs: rows.map((row) => [row.time_s, row[`depth${i + 1}_m`]]),
    }));
    const checks = points.flatMap(({ name, ours, theirs }) => {
      // Its output times overshoot the minute by part of a step.
      const due = OUTPUT_INTERVAL * Math.round(arrival(theirs) / OUTPUT_INTERVAL);
      const slack = Math.max(0.05 * due, OUTPUT_INTERVAL);
      const gap = Math.abs(peak(ours) - peak(theirs));
      return [
        under(`${name}: peak ${metres(peak(ours))}, off by`, gap, 0.015, metres),
        between(`${name}: arrival`, arrival(ours), [due - slack, due + slack], 's'),
      ];
    });
    const inHours = (series: number[][]) => series.map(([time, depth]) => [time / 3600, depth]);
    const panels = points.map(({ name, ours, theirs }) =>
      lineChart({
        title: name,
        xTitle: 'Time, h',
        yTitle: 'Depth, m',
        series: [
          { label: 'Freshet', points: inHours(ours) },
          { label: 'LISFLOOD-FP', points: inHours(theirs), style: 'marks' },
        ],
      }),
    );
    return { checks, figures: [{ name: 'ea-test4', caption: 'Depths', panels, columns: 3 }] };
  },
};
