import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch';
import {
  acceptImport,
  add,
  awaitCheck,
  dropFiles,
  field,
  importDialog,
  inspect,
  onOutline,
  pickInTree,
  pickOption,
  problems,
  type,
} from './support/editing';
import { launchBrowser, launchDesktop } from './support/hosts';
import { awaitSaved, awaitStatus, PATIENCE, press } from './support/workspace';

const MARKUP = '<img src=x onerror=alert(1)>';

/** In a style that Freshet would not write. */
const RIVER = `{
\t"version": 1,
\t"time": {"end": 2e1},
\t"mesh": {"generate": {"outline": [[0,0], [400,0], [400,200], [0,200]], "size": 40.0}},
\t"terrain": [{"elevation": "2 - x/200"}],
\t"friction": [{"manning": 0.030}],
\t"boundaries": [
\t\t{"name": "Upstream", "where": "west", "type": "discharge", "value": 5}
\t]
}
`;

async function openRiver(context, launch = launchBrowser) {
  const folder = scratchFolder();
  const path = join(folder, 'river.freshet');
  writeFileSync(path, RIVER);
  const host = await launch(context, path);
  await awaitCheck(host.page);
  async function save() {
    await host.page.keyboard.press('Control+S');
    await awaitSaved(host.page);
    return readFileSync(path, 'utf8');
  }
  return { ...host, folder, path, save };
}

function drop(page, name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return dropFiles(page, path);
}

it('undoes every edit back to the opened file, byte for byte', async (context) => {
  const { page, save } = await openRiver(context);
  const at = await onOutline(page);
  await page.mouse.click(...at(0.5, 0.5));
  await field(page, 'Cell size').waitFor();
  // The middle of the north edge becomes a vertex, and is pulled in.
  await page.mouse.move(...at(0.5, 1));
  await page.mouse.down();
  await page.mouse.move(...at(0.5, 0.75), { steps: 3 });
  await page.mouse.up();

  await add(page, 'Structures', 'Weir or levee: draw its crest');
  await page.mouse.click(...at(0.25, 0));
  await page.mouse.dblclick(...at(0.25, 0.7));
  await press(page, 'Add a breach');
  await page.mouse.click(...at(0.25, 0.3));
  await press(page, 'View');
  await page.getByRole('menuitemradio', { name: 'US units' }).click();
  await page.getByRole('menu').waitFor({ state: 'hidden' });
  await type(page, 'Final width', '100');
  await awaitCheck(page);
  await inspect(page, 'weir');

  await add(page, 'Structures', 'Culvert: click its inlet and outlet');
  for (const east of [0.1, 0.4]) await page.mouse.click(...at(east, 0.15));
  await pickOption(page, 'Barrel', 'Box');
  await press(page, 'Advanced');
  await inspect(page, 'culvert');

  await pickInTree(page, 'Upstream');
  await pickOption(page, 'Discharge from', 'Table in time');
  await press(page, 'Edit the table (2 rows)');
  await page.context().grantPermissions(['clipboard-write']);
  await page.evaluate(() =>
    navigator.clipboard.writeText('t\tQ\r\n0\t0\r\n7,5\t1000\r\n20\t12,5\r\n'),
  );
  await field(page, 'Time, row 1').press('Control+V');
  await page.getByText('Pasted 3 rows').waitFor();
  await inspect(page, 'table');
  await press(page, 'Apply');

  await page.getByRole('treeitem', { name: 'Upstream' }).press('ArrowUp');
  for (const key of ['ArrowUp', 'ArrowUp', 'Delete']) await page.keyboard.press(key);
  await press(page, 'Fine');

  const edited = await save();
  const json = JSON.parse(edited);
  const near = (value) => expect.closeTo(value, -0.5);
  expect(json.mesh.generate.outline[3]).toEqual([near(200), near(150)]);
  expect(json.weirs[0].crest[0]).toEqual([near(100), 0]);
  expect(json.weirs[0].breaches[0].width).toBe(30.48);
  expect(json.culverts).toMatchObject([{ to: [near(160), near(30)], width: 2, height: 1.5 }]);
  expect(json.boundaries[0].value).toEqual([
    [0, 0],
    [7.5, 28.316846592],
    [20, 0.3539605824],
  ]);
  expect([json.friction, json.solver]).toEqual([undefined, { degree: 2 }]);
  expect(edited).toContain('\t"time": {"end": 2e1},\n');

  const undo = page.getByRole('button', { name: 'Undo' });
  while (await undo.isEnabled()) await page.keyboard.press('Control+Z');
  expect(await save()).toBe(RIVER);
  const redo = page.getByRole('button', { name: 'Redo' });
  while (await redo.isEnabled()) await redo.click();
  expect(await save()).toBe(edited);
});

it('tells what is wrong with a file or an edit, loses nothing, and keeps names as text', async (context) => {
  const { page, folder, save, import: importFile } = await openRiver(context);
  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await add(page, 'Gauges and sections', 'Gauge: click its place');
  await type(page, 'Coordinates of the next point', '450 100');
  await type(page, 'Name', MARKUP);

  const grid = (last) =>
    `ncols 2\nnrows 2\nxllcorner -100\nyllcorner -200\ncellsize 300\n1 2\n${last}\n`;
  writeFileSync(join(folder, 'cut.asc'), grid('3'));
  await importFile(join(folder, 'cut.asc'));
  await importDialog(page)
    .getByRole('alert')
    .filter({ hasText: /cut\.asc.*again/ })
    .waitFor();
  await inspect(page, 'bad-file');
  await press(page, 'Close');

  // An upload that is turned down leaves nothing behind.
  await drop(page, 'far.asc', grid('3 4').replace('-100', '90000'));
  await importDialog(page).getByText('does not overlap the mesh').waitFor();
  expect(existsSync(join(folder, 'inputs'))).toBe(true);
  await press(page, 'Cancel');
  await expect.poll(() => existsSync(join(folder, 'inputs')), PATIENCE).toBe(false);
  await drop(page, `${MARKUP}.asc`, grid('3 4'));
  await importDialog(page).getByText(`Import ${MARKUP}.asc`).waitFor();
  await acceptImport(page);
  expect(await page.getByRole('treeitem', { name: 'Layer 2' }).getAttribute('title')).toContain(
    MARKUP,
  );

  await awaitCheck(page, /^1 problem/);
  await press(page, 'Run');
  await page.getByText('a problem to mend first').waitFor();
  await problems(page).getByRole('button', { name: 'outside the mesh' }).click();
  await page.getByRole('heading', { name: MARKUP }).waitFor();
  const map = await page.getByRole('main').boundingBox();
  const offCentre = async () => {
    const { x, width } = await page.locator('.drawing .fault').boundingBox();
    return Math.abs(x + width / 2 - map.x - map.width / 2);
  };
  await expect.poll(offCentre, PATIENCE).toBeLessThan(2);
  expect(await page.locator('.drawing text').allTextContents()).toContain(MARKUP);
  await inspect(page, 'problem');
  await type(page, 'Gauge x (m)', '50');
  await awaitCheck(page);

  expect(JSON.parse(await save())).toMatchObject({
    gauges: [{ name: MARKUP, at: [50, 100] }],
    terrain: [{}, { elevation: { file: `inputs/${MARKUP}.asc` } }],
  });
  await press(page, 'Run');
  await awaitStatus(page, 'Completed');
  await inspect(page, 'dark');
  expect(await page.locator('img[src=x]').count()).toBe(0);
});

it('keeps unsaved work from a crash, another program and a closed window', async (context) => {
  const first = await openRiver(context, launchDesktop);
  const { path, env } = first;
  await type(first.page, 'Name', 'Before the crash');
  const kept = () => readdirSync(join(env.XDG_DATA_HOME, 'freshet/recovery'));
  await expect.poll(kept, PATIENCE).toContainEqual(expect.stringMatching(/^\w+\.json$/));
  await awaitCheck(first.page);
  const exited = first.app.waitForEvent('close');
  process.kill(await first.app.evaluate(() => process.pid), 'SIGKILL');
  await exited;

  const { app, page } = await launchDesktop(context, undefined, env);
  await page.getByRole('region', { name: 'Recent projects' }).getByRole('button').click();
  await press(page, 'Restore them');
  await page.getByRole('heading', { name: 'Before the crash' }).waitFor();

  const theirs = RIVER.replace('2e1', '30');
  writeFileSync(path, theirs);
  await page.getByText('Another program has changed this project').waitFor();
  await press(page, 'Save');
  await page.getByText('The project was not saved').waitFor();
  expect(readFileSync(path, 'utf8')).toBe(theirs);
  await page.keyboard.press('Escape');
  await press(page, 'Save mine over it');
  // The menu shows what the window's own process has heard.
  const maySave = () =>
    app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('save').enabled);
  await expect.poll(maySave, PATIENCE).toBe(false);
  expect(readFileSync(path, 'utf8')).toContain('Before the crash');

  // It is typed, and not confirmed.
  await field(page, 'Name').fill('At closing');
  await expect.poll(maySave, PATIENCE).toBe(true);
  const close = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await close();
  await press(page, 'Cancel');
  await close();
  const closed = app.waitForEvent('close');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click({ noWaitAfter: true });
  await closed;
  expect(JSON.parse(readFileSync(path, 'utf8')).name).toBe('At closing');
});

it('starts a project from a dropped DEM, inside the edge of its data', async (context) => {
  const { page, home, saveAs } = await launchBrowser(context);
  await page.getByRole('button', { name: 'New project' }).waitFor();
  const rows = Array.from({ length: 40 }, (_, j) =>
    Array.from({ length: 40 }, (_, i) => (Math.hypot(i - 20, j - 20) < 18 ? i / 10 : -9999)).join(
      ' ',
    ),
  );
  const header =
    'ncols 40\nnrows 40\nxllcorner 5000\nyllcorner 7000\ncellsize 5\nNODATA_value -9999';
  const path = join(home, 'island.freshet');
  await saveAs(path, () => drop(page, 'island.asc', [header, ...rows].join('\n')));
  await acceptImport(page);
  await awaitCheck(page);
  await press(page, 'Start page');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await page
    .getByRole('region', { name: 'Recent projects' })
    .getByText('island', { exact: true })
    .waitFor();
  const { outline } = JSON.parse(readFileSync(path, 'utf8')).mesh.generate;
  const radii = outline.map(([x, y]) => Math.hypot(x - 5102.5, y - 7097.5));
  expect(Math.min(...radii)).toBeGreaterThan(75);
  expect(Math.max(...radii)).toBeLessThan(90);
});
