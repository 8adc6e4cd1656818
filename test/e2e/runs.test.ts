import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { smallProject, writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { awaitCheck, inspect } from './support/editing';
import { HOSTS, launchBrowser, launchDesktop, ROOT } from './support/hosts';
import {
  awaitClock,
  awaitStatus,
  changed,
  layerPixels,
  PATIENCE,
  picture,
  press,
} from './support/workspace';

const MARKUP = '<img src=x onerror=alert(1)>';

/** Long enough never to finish. */
const ENDLESS = {
  name: MARKUP,
  mesh: { interval: { x: [0, 100], cells: 400 } },
  initial: [{ level: 'x < 50 ? 2 : 1' }],
  gauges: [{ name: MARKUP, at: [60] }],
  time: { end: 7000, frameEvery: 2, gaugeEvery: 2 },
  solver: { degree: 2 },
};

const awaitAlert = (page, text) =>
  page.getByRole('alert').filter({ hasText: text }).first().waitFor();

it.for(Object.keys(HOSTS))(
  'outlives a killed solver and a bad file in %s',
  async (host, context) => {
    const folder = scratchFolder();
    const project = writeProject(folder, ENDLESS);
    const { page, open } = await HOSTS[host](context, project);
    await page.getByRole('heading', { name: MARKUP }).waitFor();
    await press(page, 'Run');
    await awaitStatus(page, 'Running');
    await page.getByText(/\d.* left/).waitFor();
    await expect.poll(() => page.getByRole('timer').textContent(), PATIENCE).not.toBe('0 s');

    const { pid } = JSON.parse(readFileSync(join(folder, 'pond.run/run.lock'), 'utf8'));
    process.kill(pid, 'SIGKILL');
    await awaitStatus(page, 'Unfinished');
    await awaitAlert(page, 'The run broke off');
    if (host === 'Chromium') await inspect(page, 'broken');
    await page.getByRole('slider').press('Home');
    await awaitClock(page, '0 s');

    await press(page, 'Run');
    // On a busy machine the first run was long enough to be asked about.
    const again = page.getByRole('button', { name: 'Run again' });
    await again.or(page.getByRole('button', { name: 'Stop' })).waitFor();
    if (await again.isVisible()) await again.click();
    await awaitStatus(page, 'Running');
    if (host === 'Chromium') await inspect(page, 'running');
    await page.reload();
    await press(page, 'Stop');
    await awaitStatus(page, 'Stopped');

    const bad = join(folder, 'misspelt.freshet');
    writeFileSync(bad, JSON.stringify(smallProject({ gauge: [] })));
    await open(bad);
    await awaitAlert(page, /misspelt\.freshet.*gauges/);
    await page.keyboard.press('Escape');
    await awaitStatus(page, 'Stopped');
    await page.getByRole('treeitem', { name: MARKUP }).waitFor();
    expect(await page.locator('img[src=x]').count()).toBe(0);

    writeProject(folder, { ...ENDLESS, initial: [{ level: 3 }] });
    await press(page, 'Reload');
    await awaitAlert(page, 'changed since this run');
  },
);

it('animates a 1D example, and keeps its results out of the install folder', async (context) => {
  const examples = () => readdirSync(join(ROOT, 'resources/examples'), { recursive: true });
  const before = examples();
  const { page, env, home, saveAs } = await launchBrowser(context);
  await page.getByRole('button', { name: 'Dam break over a bump' }).click();
  await press(page, 'Run');
  await awaitStatus(page, 'Completed');
  expect(examples()).toEqual(before);
  expect(existsSync(join(env.XDG_DATA_HOME, 'freshet/examples/paper'))).toBe(true);

  // The earlier run comes back with its project.
  await page.reload();
  await awaitStatus(page, 'Completed');
  await page.getByRole('tab', { name: 'Diagnostics' }).click();
  for (const name of ['Volume', 'Momentum', 'Entropy', 'Elevation', 'Discharge']) {
    await page.getByRole('figure', { name }).locator('canvas').waitFor();
  }
  await awaitClock(page, '60 s');
  await page.getByRole('slider').press('Home');
  await awaitClock(page, '0 s');
  const first = await picture(page);
  await press(page, 'Play');
  await awaitClock(page, '60 s');
  const last = await picture(page);
  expect(changed(first, last).length).toBeGreaterThan(2000);
  expect((await layerPixels(page, 'Troubled cells', last)).length).toBeGreaterThan(100);

  // Once it is changed, it runs as a copy, and says so first.
  await press(page, 'Preview');
  await press(page, 'Run');
  await page.getByRole('dialog', { name: 'Run your own copy?' }).waitFor();
  await inspect(page, 'example-copy');
  const copy = join(home, 'mine.freshet');
  await saveAs(copy, () => press(page, 'Save a copy and run…'));
  await page.getByText('Results are in mine.run').waitFor();
  expect(JSON.parse(readFileSync(copy, 'utf8')).solver.degree).toBe(0);
  expect(examples()).toEqual(before);
});

it('gives the desktop page no way out, and closes a run on quitting', async (context) => {
  const folder = scratchFolder();
  const project = writeProject(folder, ENDLESS);
  const { app, page } = await launchDesktop(context, project);
  await awaitCheck(page);

  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual([
    'undefined',
    'undefined',
  ]);
  expect(await page.evaluate(() => window.open('other') === null)).toBe(true);
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');

  // The window carries on with a new service.
  const metrics = await app.evaluate((electron) => electron.app.getAppMetrics());
  await page.evaluate(() =>
    window.addEventListener('message', ({ data }) => (window.lost ||= data === 'service-lost')),
  );
  process.kill(metrics.find(({ name }) => name === 'Freshet service').pid, 'SIGKILL');
  await expect.poll(() => page.evaluate(() => window.lost), PATIENCE).toBe(true);
  await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('run').click());
  await awaitStatus(page, 'Running');

  const refused = app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const attempt = new Promise((done) =>
      webContents.once('will-navigate', (event) => done(event.defaultPrevented)),
    );
    void webContents.executeJavaScript('location.href = "index.html"');
    return attempt;
  });
  expect(await refused).toBe(true);

  const { pid } = JSON.parse(readFileSync(join(folder, 'pond.run/run.lock'), 'utf8'));
  await app.close();
  expect(JSON.parse(readFileSync(join(folder, 'pond.run/summary.json'), 'utf8')).status).toBe(
    'stopped',
  );
  await expect.poll(() => existsSync(`/proc/${pid}/cwd`), PATIENCE).toBe(false);
});
