import { appendFileSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Access } from '../../../solver/service/access';
import { examplesFolder } from '../../../solver/service/install';
import { createRunTask } from '../../../solver/service/run-task';
import { Runs } from '../../../solver/service/runs';
import { createService } from '../../../solver/service/service';
import { scratchFolder } from '../../support/scratch';

const LAKE = {
  version: 1,
  mesh: { interval: { x: [0, 10], cells: 10 } },
  terrain: [{ elevation: 3000 }],
  initial: [{ depth: 2 }],
  gauges: [{ name: 'Middle', at: [5.5] }],
  time: { end: 1, frameEvery: 0.5, gaugeEvery: 0.25 },
};

const inThisProcess = ({ onNews }) => ({ send: createRunTask(onNews), kill() {} });

function setUp(launch = inThisProcess) {
  const outside = scratchFolder();
  const served = join(outside, 'served');
  mkdirSync(served);
  const access = new Access([served], examplesFolder());
  const service = createService({ access, runs: new Runs(launch), firstProject: null });
  function write(path, changes = {}) {
    writeFileSync(path, JSON.stringify({ ...LAKE, ...changes }));
    return path;
  }
  async function run(path) {
    await service.startRun(path);
    let report;
    const activity = async () => (report = await service.reportRun(path)).activity;
    await expect.poll(activity, { timeout: 60_000 }).toBeNull();
    return report;
  }
  return {
    outside,
    served,
    access,
    service,
    write,
    run,
    lake: write(join(served, 'lake.freshet')),
  };
}

it("gives a run's frames, series and whole gauge rows", async () => {
  const { service, served, lake, run } = setUp();
  expect((await service.reportRun(lake)).run).toBeNull();
  const { id, status, frames } = (await run(lake)).run;
  expect([status, frames]).toEqual(['completed', 3]);

  const { frameTimes, totals, gaugeTimes, gauges } = await service.readSeries(lake);
  expect([...frameTimes]).toEqual([0, 0.5, 1]);
  expect(totals.volume[2]).toBeCloseTo(20, 9);
  expect(gaugeTimes).toHaveLength(5);
  expect(gauges[0].level[4]).toBeCloseTo(3002, 9);
  expect((await service.readFrame(lake, id, 2)).extents.level[0]).toBeCloseTo(3002, 5);

  appendFileSync(join(served, 'lake.run/gauges.csv'), '1.25,30');
  expect((await service.readSeries(lake)).gaugeTimes).toHaveLength(5);
});

it('opens a river in feet, with its gauge at the same place on the mesh', async () => {
  const { served, service, write, run } = setUp();
  const path = write(join(served, 'river.freshet'), {
    crs: 'EPSG:2263',
    mesh: { rectangle: { x: [1e6, 1e6 + 400], y: [2e5, 2e5 + 100], cells: [4, 1] } },
    boundaries: [{ where: 'west', type: 'discharge', value: 1 }],
    gauges: [{ name: 'Quarter', at: [1e6 + 100, 2e5 + 50] }],
  });
  const { scene, unit } = await service.openProject(path);
  expect(unit).toEqual({ symbol: 'us-ft', metres: expect.closeTo(1200 / 3937, 12) });
  expect(scene.size[0]).toBeCloseTo(121.92, 2);
  expect((scene.gauges[0].x - scene.origin[0]) / scene.size[0]).toBeCloseTo(-0.25, 9);
  expect(scene.gauges[0].y).toBeCloseTo(scene.origin[1], 6);
  expect((await run(path)).run.status).toBe('completed');
});

it('marks a run stale when the model changes, and gives no frame of a replaced run', async () => {
  const { service, lake, write, run } = setUp();
  const { id } = (await run(lake)).run;
  async function staleAfter(changes) {
    await service.openProject(write(lake, changes));
    return (await service.reportRun(lake)).run.stale;
  }
  expect(await staleAfter({ name: 'Renamed' })).toBe(false);
  expect(await staleAfter({ initial: [{ depth: 3 }] })).toBe(true);
  expect((await run(lake)).run.stale).toBe(false);
  expect(await service.readFrame(lake, id, 0)).toBeNull();
});

it('tells once why a run did not start, and keeps the earlier one', async () => {
  const { service, lake, write, run } = setUp();
  const { id } = (await run(lake)).run;
  const report = await run(write(lake, { gauges: [{ name: 'Far', at: [99] }] }));
  expect(report.problem.text).toContain('gauges[0]');
  expect(report.run.id).toBe(id);
  expect((await service.reportRun(lake)).problem).toBeNull();
});

it('refuses a second run, and calls off one that has not begun without complaint', async () => {
  const { service, lake } = setUp(({ onExit }) => ({ send() {}, kill: () => onExit('SIGKILL') }));
  await service.startRun(lake);
  await expect(service.startRun(lake)).rejects.toThrow('running already');
  await service.stopRun(lake);
  expect(await service.reportRun(lake)).toEqual({ activity: null, problem: null, run: null });
});

it('opens a project outside its folders only if the user named it', async () => {
  const { service, access, outside, served, write } = setUp();
  const other = write(join(outside, 'other.freshet'));
  symlinkSync(other, join(served, 'link.freshet'));
  symlinkSync(outside, join(served, 'out'));
  for (const path of [other, join(served, 'link.freshet'), join(served, 'out/other.freshet')]) {
    await expect(service.openProject(path)).rejects.toThrow('outside the folders');
    await expect(service.startRun(path)).rejects.toThrow('outside the folders');
  }
  await expect(service.listFolder(outside)).rejects.toThrow('outside the folders');
  expect((await service.listFolder(null)).entries.map(({ name }) => name)).toEqual([
    'lake.freshet',
  ]);
  access.trust(other);
  expect((await service.openProject(other)).name).toBe('other');
});

it.for(['../mesh.slf', '..\\mesh.slf'])(
  'reads %s only for a project that the user named',
  async (file) => {
    const { service, access, lake, write } = setUp();
    write(lake, { mesh: { file } });
    await expect(service.openProject(lake)).rejects.toThrow('outside the folders');
    await expect(service.startRun(lake)).rejects.toThrow('outside the folders');
    access.trust(lake);
    await expect(service.openProject(lake)).rejects.toThrow('does not exist');
  },
);

it('follows no link out of a run folder, nor in the place of one', async () => {
  const { service, outside, served, lake, run } = setUp();
  await run(lake);
  const folder = join(served, 'lake.run');
  writeFileSync(join(outside, 'private.csv'), 'private\n');
  rmSync(join(folder, 'gauges.csv'));
  symlinkSync(join(outside, 'private.csv'), join(folder, 'gauges.csv'));
  await expect(service.readSeries(lake)).rejects.toThrow('leaves the run folder');
  rmSync(folder, { recursive: true });
  symlinkSync(outside, folder);
  await expect(service.startRun(lake)).rejects.toThrow('outside the folders');
});

it("lists our own example first, then the paper's in its order", async () => {
  const [first, ...others] = await setUp().service.listExamples();
  expect(first).toMatchObject({ name: 'Valley dam break', group: '' });
  const numbers = others
    .filter(({ group }) => group === 'paper')
    .map(({ name }) => parseInt(name.slice(2)));
  expect(numbers.at(-1)).toBe(10);
  expect(numbers).toEqual([...numbers].sort((a, b) => a - b));
});
