import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { envelopeAt } from '../../../solver/model/envelopes';
import { openRun } from '../../../solver/results/reader';
import { runProject } from '../../../solver/results/run';
import { createSimulation } from '../../../solver/results/simulate';
import { staleness } from '../../../solver/results/staleness';
import { BUSY_VALLEY } from '../../support/busy-valley';
import { resultsOf, saveProject } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';

vi.mock('../../../solver/results/simulate', { spy: true });

const CHANNEL = {
  version: 1,
  mesh: { interval: { x: [0, 100], cells: 100 } },
  initial: [{ depth: 'x < 50 ? 2 : 0.5' }],
  boundaries: [{ where: 'east', type: 'farField' }],
  gauges: [{ name: 'A', at: [70.3] }],
  time: { end: 20, frameEvery: 2, gaugeEvery: 0.5 },
};

/** Stops at the first chance after a gauge row. */
async function stopAfter(path, time, options = {}) {
  const stopper = new AbortController();
  const onGaugeRow = (row) => row.time >= time && stopper.abort();
  const outcome = await runProject(path, {
    threads: 1,
    signal: stopper.signal,
    onGaugeRow,
    ...options,
  });
  expect(outcome.summary).toMatchObject({ status: 'stopped', time });
  return outcome.folder;
}

const contents = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]);

it.each([
  ['fast', BUSY_VALLEY, [14, 46]],
  ['reference', CHANNEL, [3.5, 12]],
])(
  'field fault 19: a run of the %s method that is stopped and resumed is an unbroken one',
  async (_, project, stops) => {
    const path = saveProject(scratchFolder(), project);
    const unbroken = await runProject(path, { out: scratchFolder(), threads: 1 });
    const resumedAt = [];
    const resume = { resume: true, onResume: (time) => resumedAt.push(time) };
    for (const time of stops) await stopAfter(path, time, resume);
    const { folder } = await runProject(path, { ...resume, threads: 2 });
    expect(resumedAt).toEqual([0, ...stops]);
    expect(resultsOf(folder)).toEqual(resultsOf(unbroken.folder));
    expect(existsSync(join(folder, 'checkpoint.bin'))).toBe(false);

    const before = contents(folder);
    expect((await runProject(path, resume)).summary.status).toBe('completed');
    expect(contents(folder)).toEqual(before);
  },
);

it.each([
  ['between two frames', { end: 20, frameEvery: 20 }],
  ['in the last partial interval', { end: 13, frameEvery: 7 }],
])('field fault 17: the envelope has a peak %s', async (_, time) => {
  // Half of a low hump passes x = 60 at t = 30/√g, and is 5 mm high.
  const path = saveProject(scratchFolder(), {
    version: 1,
    mesh: { rectangle: { x: [-80, 140], y: [0, 1], cells: [220, 1] } },
    initial: [{ level: '1 + 0.01*exp(-((x - 30)/5)^2)' }],
    gauges: [{ name: 'A', at: [60.3, 0.5] }],
    time: { ...time, gaugeEvery: time.end },
    solver: { degree: 2 },
  });
  const run = await openRun((await runProject(path, { threads: 1 })).folder);
  const [{ cell }] = run.gauges;
  const envelopes = await run.envelopes();
  const read = (name) => envelopeAt(envelopes, name, run.bed, cell, [0, 0, 0, 1 / 3, 1 / 3, 1 / 3]);
  for (const frame of run.times.keys())
    expect((await run.cellFrame(frame, cell))[0]).toBeLessThan(1.001);
  expect(envelopes.time).toBe(time.end);
  expect(read('maxLevel')).toBeCloseTo(1.005, 4);
  expect(Math.abs(read('peakTime') - 30.4 / Math.sqrt(9.81))).toBeLessThan(0.2);
  expect(read('maxSpeed')).toBeCloseTo(0.005 * Math.sqrt(9.81), 3);
});

it("resumes from another engine's checkpoint with a warning, and then from its own", async () => {
  const path = saveProject(scratchFolder(), BUSY_VALLEY);
  const unbroken = await runProject(path, { out: scratchFolder(), threads: 1 });
  vi.mocked(createSimulation).mockImplementationOnce((model) => {
    const simulation = createSimulation(model, { threads: 1 });
    const { exact } = simulation;
    simulation.exact = () => ({ ...exact(), fingerprint: 'of another release' });
    return simulation;
  });
  await stopAfter(path, 46);
  await stopAfter(path, 70, { resume: true });
  const { folder, summary } = await runProject(path, { resume: true, threads: 1 });
  expect(summary.warnings).toEqual([expect.stringMatching(/resumed at 46 s.*not bit-identical/)]);
  expect(summary.volume.relativeError).toBeLessThan(1e-9);

  const runs = [await openRun(folder), await openRun(unbroken.folder)];
  expect(runs[0].times).toEqual(runs[1].times);
  const [rows, expected] = await Promise.all(runs.map((run) => run.gaugeRows()));
  const misses = rows.flatMap(({ values }, row) =>
    values.map(({ level }, gauge) => Math.abs(level - expected[row].values[gauge].level)),
  );
  // The steps fall differently from then on, which alone moves the jet below the breach by 6 mm.
  expect(Math.max(...misses)).toBeLessThan(0.02);
  expect(misses.reduce((a, b) => a + b) / misses.length).toBeLessThan(0.002);
  const [flows, expectedFlows] = await Promise.all(runs.map((run) => run.flowRows()));
  flows.at(-1).values.forEach(({ volume }, flow) => {
    expect(volume / expectedFlows.at(-1).values[flow].volume).toBeCloseTo(1, 2);
  });
});

it('refuses to resume after the project or a file has changed, and says which', async () => {
  const folder = scratchFolder();
  const project = { ...BUSY_VALLEY, rain: [{ mmPerHour: { file: 'rain.csv' } }] };
  const rain = (rate) => writeFileSync(join(folder, 'rain.csv'), `time,rain\n0,${rate}\n120,10\n`);
  rain(10);
  const path = saveProject(folder, project);
  const out = await stopAfter(path, 4);
  const [before, run] = [contents(out), await openRun(out)];

  rain(20);
  await expect(runProject(path, { resume: true })).rejects.toThrow(
    /cannot be resumed.*the file rain\.csv/,
  );
  expect(await staleness(run)).toEqual(['the file rain.csv']);
  rain(10);
  saveProject(folder, { ...project, friction: [{ manning: 0.04 }] });
  await expect(runProject(path, { resume: true })).rejects.toThrow(
    /cannot be resumed.*"friction" in the project/,
  );
  expect(contents(out)).toEqual(before);

  saveProject(folder, { ...project, name: 'Renamed', scenarios: [{ name: 'New' }] });
  expect(await staleness(run)).toEqual([]);
  await stopAfter(path, 6, { resume: true });
});

it('refuses to resume a newer format, a damaged checkpoint and results that were cut', async () => {
  const path = saveProject(scratchFolder(), BUSY_VALLEY);
  const folder = await stopAfter(path, 12);
  async function refused(name, spoil, message) {
    const file = join(folder, name);
    const whole = readFileSync(file);
    writeFileSync(file, spoil(Buffer.from(whole)));
    const before = contents(folder);
    await expect(runProject(path, { resume: true, threads: 1 })).rejects.toThrow(message);
    expect(contents(folder)).toEqual(before);
    writeFileSync(file, whole);
  }
  const flip = (at) => (bytes) => bytes.fill(bytes[at(bytes)] ^ 1, at(bytes), at(bytes) + 1);
  const afterHeader = (bytes) => 20 + bytes.readUInt32LE(8);
  await refused(
    'run.json',
    (text) => `${text}`.replace('"version": 1', '"version": 2'),
    /format 2.*newer Freshet/,
  );
  await refused('checkpoint.bin', flip(afterHeader), /damaged \(its checksum is wrong/);
  await refused(
    'checkpoint.bin',
    flip((bytes) => bytes.length - 5000),
    /damaged \(its checksum is wrong/,
  );
  await refused('checkpoint.bin', (bytes) => bytes.subarray(0, -1), /damaged \(it is cut short/);
  await refused(
    'frames.bin',
    (bytes) => bytes.subarray(0, -1),
    /frames\.bin: It ends before the checkpoint/,
  );
});

it('goes on with a warning when only the checkpoint cannot be written', async () => {
  const path = saveProject(scratchFolder(), CHANNEL);
  const onStart = ({ folder }) => mkdirSync(join(folder, 'checkpoint.bin.new'));
  const folder = await stopAfter(path, 3, { onStart });
  const { warnings } = await (await openRun(folder)).summary();
  expect(warnings).toEqual([expect.stringMatching(/A checkpoint could not be written/)]);
  rmSync(join(folder, 'checkpoint.bin.new'), { recursive: true });
  expect((await runProject(path, { resume: true })).summary.status).toBe('completed');
});

it("reads one cell's values as the frame has them, and refuses envelopes that were cut", async () => {
  const folder = await stopAfter(saveProject(scratchFolder(), BUSY_VALLEY), 10);
  const run = await openRun(folder);
  const { depth, u, v } = await run.frame(0);
  expect(depth).toContain(0);
  for (let cell = 0; cell < depth.length / 3; cell++) {
    const nodes = [depth, u, v].flatMap((values) => [...values.subarray(3 * cell, 3 * cell + 3)]);
    expect([...(await run.cellFrame(0, cell))]).toEqual(nodes);
  }
  truncateSync(join(folder, 'envelopes.bin'), 100);
  await expect(run.envelopes()).rejects.toThrow(/envelopes\.bin: It does not hold/);
});
