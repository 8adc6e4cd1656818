import { lineChart } from '../../../../solver/plots/line-chart';
import { between, caseFile, gaugeSeries, readRows, type RealCase } from './real-case';

const file = (name: string) => caseFile('ea-test3', name);

export const eaTest3: RealCase = {
  name: 'ea-test3',
  title: 'Environment Agency test 3: momentum over a small obstruction',
  project: () => ({
    mesh: { rectangle: { x: [0, 300], y: [0, 100], cells: [60, 20] } },
    terrain: [{ elevation: { file: file('test3DEM.asc') } }],
    friction: [{ manning: 0.01 }],
    boundaries: [
      { name: 'inflow', where: 'west', type: 'discharge', value: { file: file('Test3BC.csv') } },
    ],
    gauges: readRows(file('gauges.csv')).map(({ id, x_m, y_m }) => ({
      name: `Point ${id}`,
      at: [x_m, y_m],
    })),
    time: { end: 900, frameEvery: 30, gaugeEvery: 2 },
  }),

  async score(run) {
    const levels = await gaugeSeries(run, 'level');
    const [first, second] = levels.map((points) => points.at(-1)[1]);
    const dry = levels[1][0][1];
    const bars = [
      [9.97, 10],
      [dry + 0.03, dry + 0.08],
    ];
    const panels = levels.map((points, i) =>
      lineChart({
        title: run.gauges[i].name,
        xTitle: 'Time, s',
        yTitle: 'Level, m',
        series: [
          { label: 'Freshet', points },
          ...bars[i].map((level, end) => ({
            label: end === 0 ? 'Expected at the end' : undefined,
            points: [600, 900].map((time) => [time, level]),
            style: 'dashed' as const,
            colour: 1,
          })),
        ],
      }),
    );
    return {
      checks: [
        between('Final level at point 1', first, bars[0], 'm'),
        between('Rise at point 2', 100 * (second - dry), [3, 8], 'cm'),
      ],
      figures: [{ name: 'ea-test3', caption: 'Levels in the two hollows', panels }],
    };
  },
};
