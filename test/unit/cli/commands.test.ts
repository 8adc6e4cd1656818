import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { describeProgress } from '../../../solver/cli/progress-bar';
import { openRun } from '../../../solver/results/reader';
import { freshet, startFreshet } from '../../support/cli';
import { writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const REFERENCE = { solver: { method: 'reference' }, gauges: [{ name: 'A', at: [1, 1] }] };

it('runs the first project of the manual', () => {
  const manual = readFileSync(join(import.meta.dirname, '../../../docs/project-file.md'), 'utf8');
  const example = JSON.parse(manual.split('```json')[1].split('```')[0]);
  const path = writeProject(scratchFolder(), example);
  expect(freshet('check', path)).toMatchObject({ status: 0, stderr: '' });

  const out = join(scratchFolder(), 'résultats 1', 'a');
  const { status, stdout } = freshet('run', path, '--out', out, '--threads', '64');
  expect([status, stdout]).toEqual([0, `${out}\n`]);
  const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  expect(summary).toMatchObject({ status: 'completed', time: example.time.end });
  expect(summary.volume.relativeError).toBeLessThan(1e-11);
});

it('exits with 2 and no stack trace for bad input', () => {
  const folder = scratchFolder();
  const good = writeProject(folder, REFERENCE);
  const bad = writeProject(scratchFolder(), { tme: 1, initial: [{ level: 'x +' }] });
  for (const [args, message] of [
    [['check', bad], /initial\[0].level.*\n.*mean "time".*\nFound 2 problems/],
    [['run', bad], /mean "time"/],
    [['run', join(folder, 'none.freshet')], /none.freshet: The file does not exist/],
    [['run', folder], /is a folder/],
    [['run', good, '--threads', '0'], /1 or more/],
    [['run', good, '--out', good], /a file is in the way/],
    [['run', good, '--out', folder], /not a Freshet run/],
    [['rnu'], /Did you mean run/],
  ]) {
    const { status, stdout, stderr } = freshet(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

it('exits with 1 when the run fails', () => {
  const solver = { method: 'reference', limiters: false, timeStep: 50 };
  const path = writeProject(scratchFolder(), {
    solver,
    initial: [{ level: '1 + x' }],
    time: { end: 5000 },
  });
  const { status, stderr } = freshet('run', path);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: .*\d s/);
});

it.each([
  ['SIGTERM', 'stopped'],
  ['SIGHUP', 'stopped'],
  ['SIGKILL', 'running'],
])('after %s the run is %s, its frames open, and the folder is free', async (signal, status) => {
  const folder = scratchFolder();
  const out = join(folder, 'pond.run');
  const time = { end: 1e5, frameEvery: 0.5, gaugeEvery: 0.5 };
  const { child, exited } = startFreshet('run', writeProject(folder, { ...REFERENCE, time }));
  onTestFinished(() => void child.kill('SIGKILL'));
  await vi.waitFor(
    async () => expect((await openRun(out)).times.length).toBeGreaterThan(3),
    60_000,
  );
  child.kill(signal);
  await exited;

  const run = await openRun(out);
  expect([(await run.summary()).status, await run.isLive()]).toEqual([status, false]);
  expect((await run.frame(run.times.length - 1)).depth[0]).toBeCloseTo(1, 6);
  expect((await run.gaugeRows()).length).toBeGreaterThanOrEqual(run.times.length);
  expect(freshet('run', writeProject(folder, REFERENCE)).status).toBe(0);
});

it('shows progress with the time left', () => {
  expect(describeProgress({ time: 1000, end: 4000, fraction: 0.25, secondsLeft: 75 })).toBe(
    '[######------------------]  25%  1000 of 4000 s, 1 min 15 s left',
  );
});
