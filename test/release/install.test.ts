import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { firstLine, ROOT } from '../e2e/support/hosts';
import { lake } from '../support/exports';
import { writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { awkwardFolder, callerOf, run, startGroup, strangersEnv } from './support';

const SCRIPT = `
import { checkProject, exportRun, loadProject, runProject, type Run } from 'freshet';

const file = await loadProject('pond.freshet');
file.project.initial = [{ level: 1.5 }];
// @ts-expect-error The types know a project's keys.
void file.project.tme;
const { problems } = await checkProject(file);
const run: Run = await runProject(file, { out: 'higher.run' });
// @ts-expect-error And an export's formats.
void (() => exportRun(run.folder, 'a.dwg', { format: 'dwg' }));
const [gauge] = await run.gauges();
console.log(problems.length, run.summary.status, gauge.depth[1].toFixed(6));
`;

const SOURCES = {
  async 'npm pack'(env) {
    const folder = scratchFolder();
    await run(ROOT, env, 'npm', 'pack', '--pack-destination', folder);
    return join(folder, readdirSync(folder)[0]);
  },
  'a git URL': async () => `git+${pathToFileURL(ROOT)}`,
};

it.for(Object.keys(SOURCES))('works when installed from %s', async (source) => {
  const [home, env] = [awkwardFolder(), strangersEnv()];
  const here = (...command) => run(home, env, ...command);
  const command = join(home, 'node_modules/.bin/freshet');
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
  const given = await SOURCES[source](env);
  await here('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', given);

  const project = writeProject(home, lake());
  await here(command, 'run', 'pond.freshet');
  await here(command, 'export', 'pond.run', '--format', 'csv', '--out', 'a.csv');
  const row = readFileSync(join(home, 'a.csv'), 'utf8').split('\n')[2].split(',');
  expect(Number(row[2])).toBeCloseTo(0.8, 6);
  await here(command, 'export', 'pond.run', '--format', 'gif', '--out', 'a.gif', '--width', '200');
  expect(readFileSync(join(home, 'a.gif'), 'latin1')).toMatch(/^GIF89a/);
  expect((await here(command, 'verify', '4.2')).stdout).toContain('4.2');

  const url = await firstLine(startGroup(home, env, command, 'serve', project).stdout);
  expect(await (await fetch(url)).text()).toContain('<title>Freshet</title>');
  const call = callerOf(url);
  const { json } = (await call('readDocument', project)).value;
  expect((await call('checkDraft', project, json)).value.problems).toEqual([]);
  const before = (await call('reportRun', project)).value.run.id;
  await call('startRun', project);
  await expect
    .poll(async () => (await call('reportRun', project)).value, { timeout: 120_000, interval: 500 })
    .toSatisfy(({ run }) => run.id !== before && run.status === 'completed');

  writeFileSync(join(home, 'script.ts'), SCRIPT);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await here('node', tsc, 'script.ts', '--strict', '--module', 'nodenext', '--target', 'es2022');
  expect((await here('node', 'script.js')).stdout).toBe('0 completed 1.300000\n');
  expect((await here('node', '-p', "require('freshet/schema.json').title")).stdout).toBe(
    'Freshet project\n',
  );
});
