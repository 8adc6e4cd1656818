import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { call, damBreak, lake, runCase, stream, worst } from '../../support/exports';

const rowsOf = (file, mark = ',') =>
  readFileSync(file, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(mark));

/** The records as GDAL's CSV reader splits them. */
function records(context, file) {
  const { features } = JSON.parse(call(context, 'ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', file));
  return features.map(({ properties }) => properties);
}

const RAIN = {
  rain: [
    {
      mmPerHour: [
        [0, 0],
        [10, 7200],
      ],
    },
  ],
  time: { end: 10, frameEvery: 5, gaugeEvery: 1 },
};

it("is the run's own table unless more is asked, less a row that was cut short", async () => {
  const run = await runCase(stream(RAIN));
  for (const table of ['gauges', 'flows']) {
    const own = readFileSync(join(run.folder, `${table}.csv`), 'utf8');
    appendFileSync(join(run.folder, `${table}.csv`), '11,0.5');
    expect(readFileSync(await run.export('a.csv', { format: 'csv', table }), 'utf8')).toBe(own);
  }
});

it('has the chosen gauges and variables, in feet, with decimal commas', async (context) => {
  const gauges = ['A', 'Brücke; alt', 'C'].map((name) => ({ name, at: [3, 2] }));
  const run = await runCase(stream({ gauges }));
  const options = {
    name: [gauges[1].name],
    variable: ['speed', 'level'],
    units: 'us',
    timeAs: 'min',
  };
  const rows = records(
    context,
    await run.export('a.csv', { format: 'csv', decimalComma: true, ...options }),
  );
  expect(Object.keys(rows[0])).toEqual([
    'time_min',
    'Brücke; alt.speed_ft_s',
    'Brücke; alt.level_ft',
  ]);
  expect(Object.values(rows[1]).join()).not.toContain('.');
  const [time, speed, level] = Object.values(rows[1]).map((text) => Number(text.replace(',', '.')));
  expect(worst([time - 0.25 / 60, speed - 0.5 / 0.3048, level - 0.5 / 0.3048])).toBeLessThan(1e-9);
});

it('gives dates, and refuses them for a run that has none', async () => {
  const run = await runCase(lake());
  const rows = rowsOf(
    await run.export('a.csv', { format: 'csv', timeAs: 'date', from: 1.5, to: 2 }),
  );
  expect(rows.map(([date]) => date)).toEqual([
    'date_utc',
    '2020-04-03 06:30:01.500',
    '2020-04-03 06:30:02',
  ]);
  const undated = await runCase(stream());
  await expect(undated.export('a.csv', { format: 'csv', timeAs: 'date' })).rejects.toThrow(
    /--time-as: The run has no date/,
  );
});

it('keeps the volume when flows are thinned, and says when it interpolates', async () => {
  const run = await runCase(stream(RAIN));
  const numbers = async (options) =>
    rowsOf(await run.export('a.csv', { format: 'csv', ...options }))
      .slice(1)
      .map((row) => row.map(parseFloat));
  // The rain grows by 0.2 mm/s each second, on 64 m².
  const fallen = (time) => 1e-4 * time ** 2;
  const flows = await numbers({ table: 'flows', interval: 4 });
  expect(run.warnings).toEqual([]);
  expect(flows.map(([time]) => time)).toEqual([0, 4, 8, 10]);
  expect(flows[0][1]).toBeNaN();
  expect(flows[2][1]).toBeCloseTo((64 * (fallen(8) - fallen(4))) / 4, 9);
  expect(flows[3][1]).toBeCloseTo((64 * (fallen(10) - fallen(8))) / 2, 9);

  const depths = await numbers({ variable: ['depth'], interval: 2.5, to: 6 });
  expect(depths.map(([time]) => time)).toEqual([0, 2.5, 5]);
  expect(depths[1][1]).toBeCloseTo(2 + (fallen(2) + fallen(3)) / 2, 7);
  expect(run.warnings).toEqual([expect.stringMatching(/interpolated/)]);
});

it('keeps a name that looks like a formula as text, in the run folder too', async (context) => {
  const names = ['=1+1', '+SUM(A1)', '-2', '@cmd', ' =2,3'];
  const run = await runCase(
    stream({
      gauges: names.map((name) => ({ name, at: [3, 2] })),
      sources: names.map((name) => ({ name, area: { circle: [4, 4], radius: 2 }, discharge: 0.1 })),
    }),
  );
  const files = [
    join(run.folder, 'gauges.csv'),
    join(run.folder, 'flows.csv'),
    await run.export('a.csv', { format: 'csv' }),
    await run.export('b.csv', { format: 'csv', table: 'flows', decimalComma: true }),
  ];
  for (const file of files) {
    const owners = Object.keys(records(context, file)[0])
      .slice(1)
      .map((heading) => heading.replace(/\.\w+$/, ''));
    expect([...new Set(owners)]).toEqual(names.map((name) => `'${name}`));
  }
});

it('gives the profile of a 1D run, empty where it is dry', async () => {
  const run = await runCase(
    damBreak({ mesh: { interval: { x: [0, 100], cells: 50 } }, gauges: [] }),
  );
  const rows = rowsOf(await run.export('a.csv', { format: 'csv', time: 0 }));
  expect(rows[0]).toEqual(['x_m', 'bed_m', 'level_m', 'depth_m', 'u_m_s']);
  expect([rows[1], rows.at(-1)]).toEqual([
    ['0', '0', '1', '1', '0'],
    ['100', '0', '', '', ''],
  ]);
});
