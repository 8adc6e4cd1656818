import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch';
import {
  ELECTRON_SWITCHES,
  electronFolder,
  firstLine,
  openPage,
  ROOT,
  scratchHome,
  startDisplay,
  startProgram,
} from './support/hosts';
import {
  awaitClock,
  awaitStatus,
  isWater,
  layerPixels,
  PATIENCE,
  plainPicture,
  press,
} from './support/workspace';

/** What `npm start` runs. */
function start(env, ...args) {
  const child = startProgram(process.execPath, [join(ROOT, 'electron/start/start.js'), ...args], {
    env: { ...scratchHome(), WAYLAND_DISPLAY: '', ...env },
  });
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  return { child, said: () => said };
}

it('says that there is no display, and serves the valley ready to run', async (context) => {
  const { child, said } = start({ DISPLAY: '' });
  const page = await openPage(context, await firstLine(child.stdout));
  expect(said()).toContain('there is no display');
  await page.getByRole('heading', { name: 'Valley dam break' }).waitFor();
  const reservoir = (await plainPicture(page)).pixels.filter(isWater);
  expect(reservoir.length).toBeGreaterThan(1000);
  await press(page, 'Run');
  await awaitStatus(page, 'Completed');

  await press(page, 'Previous frame');
  await awaitClock(page, '297 s');
  const flood = await plainPicture(page);
  const eastmost = (pixels) => pixels.reduce((most, { left }) => Math.max(most, left), 0);
  expect(eastmost(flood.pixels.filter(isWater))).toBeGreaterThan(2 * eastmost(reservoir));
  expect((await layerPixels(page, 'Mesh', flood)).length).toBeGreaterThan(10_000);
});

it('says that there is no Electron binary, and serves', async () => {
  const { child, said } = start({
    DISPLAY: ':unused',
    ELECTRON_OVERRIDE_DIST_PATH: scratchFolder(),
  });
  const response = await fetch(await firstLine(child.stdout));
  expect(await response.text()).toContain('<title>Freshet</title>');
  expect(said()).toContain('the Electron binary is missing');
});

it('opens the valley in the desktop app where it can', async (context) => {
  const env = {
    ELECTRON_OVERRIDE_DIST_PATH: electronFolder(context),
    DISPLAY: await startDisplay(context),
  };
  const { said } = start(env, ...ELECTRON_SWITCHES, '--remote-debugging-port=0');
  await expect.poll(said, PATIENCE).toMatch(/ws:\S+\n/);
  const { host } = new URL(said().match(/ws:\S+/)[0]);
  const title = async () => (await (await fetch(`http://${host}/json/list`)).json())[0]?.title;
  await expect.poll(title, PATIENCE).toBe('Valley dam break – Freshet');
});
