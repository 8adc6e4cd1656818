import { createInterface } from 'node:readline';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch';
import { callerOf, freshClone, run, startGroup, strangersEnv } from './support';

const withEmptyCache = () => strangersEnv({ npm_config_cache: scratchFolder(), NO_COLOR: '1' });

it('npm start alone opens the example from a fresh clone', async () => {
  const { stdout } = startGroup(await freshClone(), withEmptyCache(), 'npm', 'start');
  let url;
  for await (url of createInterface(stdout)) if (url.startsWith('http')) break;
  expect(await (await fetch(url)).text()).toContain('<title>Freshet</title>');
  const call = callerOf(url);
  const example = (await call('firstProject')).value;
  expect((await call('openProject', example)).value.name).toBe('Valley dam break');
});

it('npm test alone passes in a fresh clone, and names the data that it lacks', async () => {
  const files = ['formats/selafin', 'formats/expected', 'cli/inspect'];
  const args = ['test', '--', ...files.map((name) => `test/unit/${name}.test.ts`)];
  const { stdout, stderr } = await run(await freshClone(), withEmptyCache(), 'npm', ...args);
  expect(stdout).toMatch(/Tests +\d+ passed \| \d+ skipped/);
  expect(stdout + stderr).toContain('see FRESHET_DATA');
});
