import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compareDegrees } from '../../../solver/batch/degree-check';
import { degreeCheckJob } from '../../../solver/batch/jobs';
import { runJob } from '../../../solver/batch/run-job';
import { parseProject } from '../../../solver/project/load';
import { openRun } from '../../../solver/results/reader';
import { freshet } from '../../support/cli';
import { saveProject } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';

/** A hump at x = 50 that runs 30 m each way. Beyond x = 100 the water stays still. */
const hump = (
  cells,
  solver = {},
  mesh = { rectangle: { x: [0, 200], y: [0, 200 / cells], cells: [cells, 1] } },
) => ({
  version: 1,
  mesh,
  initial: [{ level: '1 + 0.04*exp(-((x - 50)/6)^2)' }],
  gauges: [{ name: 'Passed', at: mesh.interval ? [70.2] : [70.2, 0.1] }],
  time: { end: 10, gaugeEvery: 0.1 },
  solver,
});

async function check(project) {
  const loaded = parseProject(project, 'hump.freshet');
  const run = async (origin) =>
    openRun((await runJob(loaded, origin, { out: scratchFolder(), threads: 1 })).folder);
  return (await compareDegrees(await run({}), await run(degreeCheckJob(loaded).origin), 0.001))
    .check;
}

it.each([
  ['triangles', (cells) => hump(cells)],
  ['an interval', (cells) => hump(cells, {}, { interval: { x: [0, 200], cells } })],
])(
  'on %s, finds a coarse mesh wanting where the wave runs, and passes a fine one',
  async (_, project) => {
    const [coarse, fine] = [await check(project(25)), await check(project(400))];
    expect(coarse.degrees).toEqual([1, 2]);
    expect(coarse.movedShare).toBeGreaterThan(0.05);
    expect(coarse.movedShare).toBeLessThan(0.5);
    expect(coarse.places.length).toBeGreaterThan(1);
    for (const { x } of coarse.places) expect(x).toBeLessThan(100);
    expect(fine).toMatchObject({ movedShare: 0, places: [] });
    // Linear theory gives the half that passes the gauge a height of 0.02 m.
    for (const level of fine.gauges[0].levels) expect(level).toBeCloseTo(1.02, 3);
    const [{ levels, move }] = coarse.gauges;
    expect(move).toBe(levels[1] - levels[0]);
  },
);

it('is one command, which goes down from degree 2 and writes a map', () => {
  const path = saveProject(scratchFolder(), hump(25, { degree: 2 }));
  const { status, stdout } = freshet('degree-check', path, '--tolerance', '0.001', '--json');
  expect(status).toBe(0);
  const { degrees, floodedArea, greatest, map } = JSON.parse(stdout);
  expect(degrees).toEqual([2, 1]);
  expect(floodedArea).toBeCloseTo(200 * 8, 6);
  const rows = readFileSync(map, 'utf8').trim().split('\n').slice(1);
  expect(rows).toHaveLength(50);
  expect(Math.max(...rows.map((row) => Math.abs(row.split(',')[2])))).toBeCloseTo(greatest, 6);
});
