/** Follows docs/first-study.md, and takes its pictures: see "Changing the manual" in docs/contributing.md. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { blocksOf } from '../support/docs';
import {
  acceptImport,
  add,
  awaitCheck,
  field,
  importDialog,
  inspect,
  onOutline,
  pickInTree,
  pickOption,
  type,
} from './support/editing';
import { launchBrowser, launchDesktop } from './support/hosts';
import { awaitStatus, PATIENCE, press } from './support/workspace';

const SAMPLE = 'New project on the sample terrain…';

const chooseInMenu = (app, id) =>
  app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

/** The manual shows its pictures, follows links, keeps its place, and stays in the app. */
async function readManual(page) {
  const manual = page.getByRole('dialog', { name: 'Manual' });
  const heading = (name) => manual.getByRole('heading', { name, exact: true });
  const top = () => manual.locator('.sheet').evaluate((sheet) => sheet.scrollTop);
  const address = page.url();
  await heading('A first study').waitFor();
  const drawn = (images) => images.length > 0 && images.every((image) => image.naturalWidth > 0);
  await expect.poll(() => manual.locator('img').evaluateAll(drawn), PATIENCE).toBe(true);

  await manual
    .locator('img')
    .evaluateAll((images) => Promise.all(images.map((one) => one.decode())));
  const link = manual.getByRole('link', { name: 'hazard class' });
  await link.hover();
  const place = await top();
  expect(place).toBeGreaterThan(500);
  await link.click();
  await expect
    .poll(async () => (await heading('Envelopes').boundingBox()).y, PATIENCE)
    .toBeLessThan(150);
  await press(manual, 'Back');
  await heading('A first study').waitFor();
  await expect.poll(top, PATIENCE).toBe(place);
  await page.keyboard.press('F1');
  await manual.waitFor({ state: 'hidden' });
  await page.keyboard.press('F1');
  await expect.poll(top, PATIENCE).toBe(place);
  expect(page.url()).toBe(address);
  return manual;
}

it('does the first study in the desktop app', { timeout: 600_000 }, async (context) => {
  const { app, page, home, saveAs, saveGauges } = await launchDesktop(context);
  const look = (state) => inspect(page, `first-study-${state}`);
  const project = join(home, 'mill-brook.freshet');
  await page.getByRole('button', { name: 'Valley dam break' }).waitFor();

  await saveAs(project, () => chooseInMenu(app, 'sample'));
  await importDialog(page).getByText('160 × 80').waitFor();
  await look('import');
  await acceptImport(page);
  await type(page, 'Cell size', '16');

  await add(page, 'Roughness', 'Roughness everywhere');
  await type(page, "Manning's n", '0.04');

  await add(page, 'Boundaries', 'Inflow: draw along the outline');
  const at = await onOutline(page);
  await page.mouse.click(...at(0, 0.375));
  await page.mouse.dblclick(...at(0, 0.625));
  await type(page, 'Discharge', '120');
  await add(page, 'Boundaries', 'A whole side of the mesh');
  await type(page, 'Name', 'Outlet');
  await type(page, 'Side', 'east');
  await pickOption(page, 'Condition', 'Normal depth');
  await type(page, 'Slope', '0.004');

  for (const [name, place] of [
    ['Bridge', '300, 200'],
    ['Village', '470, 230'],
  ]) {
    await add(page, 'Gauges and sections', 'Gauge: click its place');
    await type(page, 'Coordinates of the next point', place);
    await field(page, 'Name').waitFor();
    await type(page, 'Name', name);
  }
  await pickInTree(page, 'Run settings');
  await type(page, 'Duration', '20 min');
  await page.getByRole('treeitem').filter({ hasText: 'Inflow' }).first().click();
  await awaitCheck(page);
  await look('model');

  await press(page, 'Run');
  await awaitStatus(page, 'Completed');
  await page.getByRole('figure').first().waitFor();
  await look('results');
  await pickOption(page, 'Colour by', 'Hazard class');
  await page.getByRole('main').getByText('H1').first().waitFor();
  await look('hazard');

  const rows = (await saveGauges(join(home, 'gauges.csv'))).trim().split(/\r?\n/);
  const last = (column) => Number(rows.at(-1).split(',')[rows[0].split(',').indexOf(column)]);
  // As the page says: the depth at the village, and by the end what comes in goes out.
  expect(last('Village.depth_m')).toBeCloseTo(0.2, 1);
  const flows = readFileSync(join(home, 'mill-brook.run/flows.csv'), 'utf8').trim().split('\n');
  const [, inflow, , outflow] = flows.at(-1).split(',').map(Number);
  expect(inflow).toBeCloseTo(120, 6);
  expect(Math.abs(outflow / inflow + 1)).toBeLessThan(0.05);

  // The page's project file is the one that was made, but for the two points that were clicked.
  const [shown, saved] = [
    blocksOf('docs/first-study.md', 'json')[0],
    readFileSync(project, 'utf8'),
  ].map((text) => JSON.parse(text));
  shown.boundaries[0].where = saved.boundaries[0].where;
  expect(saved).toEqual(shown);
});

it("offers the manual under the app's Help", async (context) => {
  const { app, page } = await launchDesktop(context);
  await page.getByRole('button', { name: 'Valley dam break' }).waitFor();
  await chooseInMenu(app, 'firstStudy');
  await readManual(page);
});

it('offers the manual and the sample terrain in a browser', async (context) => {
  const { page, home, saveAs } = await launchBrowser(context);
  await press(page, 'A first study in ten minutes');
  const manual = await readManual(page);
  await press(manual, 'Limits');
  await inspect(page, 'manual-limits');
  await press(manual, 'Close');

  await press(page, 'Help');
  const start = () => page.getByRole('menuitem', { name: SAMPLE }).click();
  await saveAs(join(home, 'mill-brook.freshet'), start);
  await importDialog(page).getByText('160 × 80').waitFor();
});
