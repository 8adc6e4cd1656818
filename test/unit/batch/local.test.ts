import { expect, it, onTestFinished } from 'vitest';
import { openRun } from '../../../solver/results/reader';
import { freshet, startFreshet } from '../../support/cli';
import { resultsOf } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';
import { EIGHT, ENDLESS, ODD_NAME, statesOf, writeStudy } from './study';

it('runs the scenarios, names the one that fails, and runs again only what is due', async () => {
  const { path, batch, status, writeSpring } = writeStudy({ scenarios: EIGHT.scenarios });
  const first = batch();
  expect(first.status).toBe(1);
  expect(first.stdout).toMatch(/^completed +it's "wet".*\nfailed +From a file\n$/);
  expect(first.stderr).toMatch(/Scenario "From a file" failed.*spring\.csv does not exist/);
  const [odd] = status();
  const alone = freshet(
    'run',
    path,
    '--scenario',
    ODD_NAME,
    '--out',
    scratchFolder(),
  ).stdout.trim();
  expect(resultsOf(odd.folder)).toEqual(resultsOf(alone));

  const { started } = (await openRun(odd.folder)).manifest;
  writeSpring(0.4);
  expect(batch('--failed')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Running 1 scenario/),
  });
  expect(batch().stderr).toMatch(/up to date/);

  writeSpring(0.8);
  expect(status()[1]).toMatchObject({
    state: 'completed',
    stale: true,
    changes: ['the file spring.csv'],
  });
  expect(batch().status).toBe(0);
  expect((await openRun(odd.folder)).manifest.started).toBe(started);
  const [header, , row] = batch('--peaks').stdout.split('\n');
  expect(header).toBe('run,status,gauge,max_level_m,max_depth_m,max_speed_m_s,peak_time_s');
  expect(row).toMatch(/^From a file,completed,'=Middle,.*,2$/);
  expect(Number(row.split(',')[3])).toBeCloseTo(1 + (0.8 * 2) / 8, 6);
});

it('keeps a second batch out, and is cancelled from another terminal', async () => {
  const { path, batch, status } = writeStudy(ENDLESS);
  const { child, exited } = startFreshet('batch', path, '--jobs', '1', '--threads', '1');
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(() => status()[0].time, { timeout: 60_000 }).not.toBeNull();
  expect(statesOf(status())).toEqual(['running', 'queued', 'queued']);
  expect(batch()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/A batch is under way/),
  });
  expect(batch('--cancel').stdout).toMatch(
    /^stopped .*First\ncancelled +Second\ncancelled +Third\n$/,
  );
  expect(await exited).toBe(1);
});

it('refuses a project without scenarios, and an unknown name', () => {
  expect(writeStudy({}).batch()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/has no scenarios/),
  });
  expect(writeStudy(ENDLESS).batch('--only', 'Secnd').stderr).toMatch(/Did you mean "Second"/);
});
