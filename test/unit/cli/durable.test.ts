import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { openRun } from '../../../solver/results/reader';
import { BUSY_VALLEY } from '../../support/busy-valley';
import { CLI, freshet, startFreshet } from '../../support/cli';
import { needProgram } from '../../support/needs';
import { resultsOf, saveProject } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';

const readJson = (folder, name) => {
  try {
    return JSON.parse(readFileSync(join(folder, name), 'utf8'));
  } catch {
    return undefined;
  }
};

function unbrokenRun(project) {
  const path = saveProject(scratchFolder(), project);
  const unbroken = scratchFolder();
  expect(freshet('run', path, '--out', unbroken, '--threads', '1').status).toBe(0);
  return { path, unbroken, folder: path.replace('.freshet', '.run') };
}

async function expectWholeFrames(folder, unbroken) {
  const [run, whole] = [await openRun(folder), await openRun(unbroken)];
  expect(run.times.length).toBeGreaterThanOrEqual((await run.summary()).frames);
  expect(run.times).toEqual(whole.times.slice(0, run.times.length));
  for (const index of run.times.keys()) {
    const [found, due] = [await run.frame(index), await whole.frame(index)];
    expect(Buffer.from(found.depth.buffer).equals(Buffer.from(due.depth.buffer))).toBe(true);
  }
  const rows = await run.gaugeRows();
  expect(rows.at(-1)).toEqual((await whole.gaugeRows())[rows.length - 1]);
  expect((await run.envelopes()).maxDepth.some((depth) => depth > 0)).toBe(true);
  return run;
}

it('field fault 18: a run that is killed at 20 seeded moments, and resumed, is an unbroken one', async () => {
  const { path, unbroken, folder } = unbrokenRun({
    ...BUSY_VALLEY,
    mesh: {
      generate: {
        ...BUSY_VALLEY.mesh.generate,
        size: 3.5,
        refine: [{ area: { circle: [40, 20], radius: 4 }, size: 1.5 }],
      },
    },
    // Far beyond the last moment, so that a kill that comes late still finds the run going.
    time: { end: 300, frameEvery: 2, gaugeEvery: 1 },
  });
  let seed = 8;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  // A moment is a count of frames and a delay after it, so that a machine of any speed meets all.
  const moments = Array.from({ length: 20 }, () => ({
    frames: 1 + 45 * random(),
    delay: 20 * random(),
  }));
  const checkpoints = new Set();
  for (const [kill, { frames, delay }] of moments.sort((a, b) => a.frames - b.frames).entries()) {
    const before = readJson(folder, 'run.json')?.started;
    const threads = kill % 7 === 3 ? '2' : '1';
    const { child, exited } = startFreshet(
      'run',
      path,
      '--resume',
      '--threads',
      threads,
      '--checkpoint-every',
      '0.01',
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    const reached = () =>
      readJson(folder, 'run.json')?.started !== before &&
      readJson(folder, 'summary.json')?.frames >= frames;
    while (!reached() && child.exitCode === null) await setTimeout(2);
    await setTimeout(delay);
    child.kill('SIGKILL');
    await exited;
    expect(child.signalCode).toBe('SIGKILL');

    const run = await expectWholeFrames(folder, unbroken);
    expect([(await run.summary()).status, await run.isLive()]).toEqual(['running', false]);
    const checkpoint = join(folder, 'checkpoint.bin');
    if (existsSync(checkpoint))
      checkpoints.add(/"time":[\d.]+/.exec(readFileSync(checkpoint, 'latin1'))[0]);
  }
  expect(checkpoints.size).toBeGreaterThan(8);
  expect(freshet('run', path, '--resume')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Resuming from/),
  });
  expect(resultsOf(folder)).toEqual(resultsOf(unbroken));
}, 600_000);

it('says why a write failed, keeps what it wrote whole, and resumes', async (context) => {
  const shell = needProgram(context, 'bash');
  const { path, unbroken, folder } = unbrokenRun({
    ...BUSY_VALLEY,
    time: { end: 120, frameEvery: 0.5 },
  });
  // The system then refuses a write past 1 MB, part of the way through, as a full disk does.
  const command = [process.execPath, CLI, 'run', path, '--checkpoint-every', '0.01'];
  const failed = spawnSync(shell, ['-c', 'ulimit -f 1024; exec "$@"', '-', ...command], {
    encoding: 'utf8',
  });
  expect(failed.status).toBe(1);
  expect(failed.stderr).toMatch(
    /valley\.run: The results cannot be written: a file has reached.*resume/,
  );

  const run = await expectWholeFrames(folder, unbroken);
  expect(run.times.length).toBeGreaterThan(50);
  expect(await run.summary()).toMatchObject({ status: 'failed', frames: run.times.length });
  expect(freshet('run', path, '--resume')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Resuming from/),
  });
  expect(resultsOf(folder)).toEqual(resultsOf(unbroken));
});

it('refuses a second run into a folder, and a resume after a change, as bad input', async () => {
  const endless = { ...BUSY_VALLEY, time: { end: 1e7 } };
  const inputs = scratchFolder();
  const path = saveProject(inputs, endless);
  const folder = path.replace('.freshet', '.run');
  const { child, exited } = startFreshet('run', path, '--threads', '1');
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(() => readJson(folder, 'summary.json'), { timeout: 60_000 }).toBeDefined();
  expect(freshet('run', path, '--resume')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Another run is writing/),
  });
  child.kill('SIGTERM');
  expect(await exited).toBe(1);
  saveProject(inputs, { ...endless, pumps: [] });
  expect(freshet('run', path, '--resume')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/changed: "pumps" in the project/),
  });
});
