import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadProject } from '../../../solver/project/load';
import { runJob } from '../../../solver/batch/run-job';
import { openRun } from '../../../solver/results/reader';
import { resultsOf } from '../../support/runs';
import { scratchFolder } from '../../support/scratch';
import { startSlurm } from '../../support/slurm';
import { EIGHT, ENDLESS, ODD_NAME, statesOf, writeStudy } from './study';

const patiently = (read) => expect.poll(read, { timeout: 90_000, interval: 1000 });

it('runs eight scenarios through Slurm as they run locally, and reruns only the one that failed', async (context) => {
  await startSlurm(context);
  const { folder, path, batch, status, writeSpring } = writeStudy(EIGHT);
  const refused = batch('--slurm', '--sbatch=--partition=none');
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Slurm refused.*partition/),
  });
  expect(new Set(statesOf(status()))).toEqual(new Set(['notRun']));

  expect(batch('--slurm')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\n$/) });
  const ended = batch('--status', '--wait');
  expect(ended.status).toBe(1);
  expect(ended.stderr).toMatch(
    /^error: Scenario "From a file" failed.*spring\.csv does not exist.*\n$/,
  );
  const all = status();
  expect(statesOf(all)).toEqual(['completed', 'failed', ...new Array(6).fill('completed')]);
  const starts = async () =>
    Promise.all(
      all.toSpliced(1, 1).map(async (run) => (await openRun(run.folder)).manifest.started),
    );
  const before = await starts();

  writeSpring(0.3);
  expect(batch('--slurm', '--failed', '--wait')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Submitted 1 scenario/),
  });
  expect(await starts()).toEqual(before);
  for (const { name, folder } of all) {
    const local = await runJob(
      await loadProject(path),
      { scenario: name },
      { out: scratchFolder(), threads: 1 },
    );
    expect(resultsOf(folder)).toEqual(resultsOf(local.folder));
  }
  expect(new Set(all.map(({ folder }) => resultsOf(folder)['frames.bin'])).size).toBeGreaterThan(4);

  expect(all[0].name).toBe(ODD_NAME);
  expect((await openRun(all[0].folder)).manifest.scenario).toBe(ODD_NAME);
  expect(
    readdirSync(folder, { recursive: true }).filter((name) => /(^|\/)ran$/.test(name)),
  ).toEqual([]);
  expect(existsSync('ran')).toBe(false);
  expect(readFileSync(join(folder, 'valley.runs/_batch/task-7.log'), 'utf8')).toMatch(
    /^Completed 2 s/,
  );
});

it('cancels a job array, and takes up a task that died on another node', async (context) => {
  await startSlurm(context, 1);
  const { batch, status } = writeStudy(ENDLESS);
  const job = batch('--slurm').stdout.trim();
  await patiently(() => status()[0].time).not.toBeNull();
  expect(statesOf(status())).toEqual(['running', 'queued', 'queued']);
  expect(batch('--slurm')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`(Slurm job ${job})`),
  });
  expect(batch('--cancel').status).toBe(0);
  const [first] = status();
  expect(statesOf(status())).toEqual(['stopped', 'cancelled', 'cancelled']);

  writeFileSync(
    join(first.folder, 'run.lock'),
    JSON.stringify({ pid: 1, host: 'another-node', job }),
  );
  expect(batch('--slurm', '--failed', '--only', 'First').status).toBe(0);
  await patiently(async () => (await openRun(first.folder)).manifest.earlierStarts).toHaveLength(1);
  expect(batch('--cancel').status).toBe(0);
});
