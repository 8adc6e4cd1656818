import { expect, it } from 'vitest';
import { Access } from '../../../solver/service/access';
import { dispatch } from '../../../solver/service/dispatch';
import { examplesFolder } from '../../../solver/service/install';
import { createRunTask } from '../../../solver/service/run-task';
import { Runs } from '../../../solver/service/runs';
import { createService } from '../../../solver/service/service';
import { saveProject } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';

const LAKE = {
  version: 1,
  mesh: { interval: { x: [0, 10], cells: 10 } },
  initial: [{ depth: 2 }],
  gauges: [{ name: 'Middle', at: [5.5] }],
  time: { end: 1, frameEvery: 1e6, gaugeEvery: 1e6 },
};

function setUp(scenarios) {
  const folder = scratchFolder();
  const runs = new Runs(({ onNews }) => ({ send: createRunTask(onNews), kill() {} }));
  const service = createService({
    access: new Access([folder], examplesFolder()),
    runs,
    firstProject: null,
  });
  const path = saveProject(folder, { ...LAKE, scenarios });
  const list = async (json) => (await service.listRuns(path, json)).runs;
  const until = (...states) =>
    expect
      .poll(async () => (await list()).map(({ state }) => state), { timeout: 60_000 })
      .toEqual(states);
  return { service, path, list, until };
}

it('queues runs past one that fails, reads each by its key, and marks what an edit outdates', async () => {
  const scenarios = [
    { name: 'slip', set: { 'time.ned': 1 } },
    { name: 'deep', set: { 'initial[0].depth': 3 } },
  ];
  const { service, path, list, until } = setUp(scenarios);
  await service.queueRuns(path, ['', 'slip', 'deep', '_degree-check'], false);
  await until('completed', 'failed', 'completed', 'completed');
  const [, slip, deep] = await list();
  expect(slip.problem).toMatch(/scenario "slip", time/);
  expect((await service.readFrame(path, deep.view.id, 1, 'deep')).depth[0]).toBeCloseTo(3, 6);
  expect((await service.readEnvelopes(path, 'deep')).maxDepth[0]).toBeCloseTo(3, 6);
  expect((await service.readEnvelopes(path)).maxDepth[0]).toBeCloseTo(2, 6);
  expect(await service.readPeaks(path, 'deep')).toMatchObject([
    { gauge: 'Middle', level: expect.closeTo(3, 9) },
  ]);
  expect((await service.readDegreeCheck(path, 0.01)).check).toMatchObject({
    degrees: [1, 2],
    movedShare: 0,
  });

  const edited = await list({ ...LAKE, scenarios, initial: [{ depth: 1 }] });
  expect(edited.map(({ changes }) => changes.length)).toEqual([1, 0, 0, 1]);
});

it('runs one at a time, stops and resumes, and takes a run out of the queue', async () => {
  const { service, path, list, until } = setUp(
    ['a', 'b'].map((name) => ({ name, set: { 'time.end': 1e9 } })),
  );
  await service.queueRuns(path, ['a', 'b'], false);
  await expect
    .poll(async () => (await list())[1].progress?.fraction, { timeout: 60_000 })
    .toBeGreaterThan(0);
  await until('notRun', 'running', 'queued', 'notRun');
  await service.cancelRuns(path, ['a', 'b']);
  await until('notRun', 'stopped', 'notRun', 'notRun');

  const stopped = (await list())[1].view;
  await service.queueRuns(path, ['a'], false);
  await expect
    .poll(async () => (await list())[1].view.id, { timeout: 60_000 })
    .not.toBe(stopped.id);
  expect((await list())[1].view.time).toBeGreaterThanOrEqual(stopped.time);
  await expect.poll(async () => (await list())[1].progress, { timeout: 60_000 }).not.toBeNull();
  await service.cancelRuns(path, ['a']);
  await until('notRun', 'stopped', 'notRun', 'notRun');
});

it("keeps a run's key and a scenario's files inside the served folder", async () => {
  const { service, path } = setUp([
    { name: 'out', set: { mesh: {}, 'mesh.file': `${scratchFolder()}/a.slf` } },
  ]);
  expect(await dispatch(service, { method: 'readPeaks', args: [path, '../..'] })).toHaveProperty(
    'error',
  );
  await expect(service.queueRuns(path, ['out'], false)).rejects.toThrow(/outside the folders/);
});
