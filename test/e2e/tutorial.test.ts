/** Follows docs/first-study.md, and takes its pictures: see "Changing the manual" in docs/contributing.md. */
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { version } from '../../package.json';
import { blocksOf } from '../support/docs';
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
  type,
} from './support/editing';
import { launchBrowser, launchDesktop } from './support/hosts';
import { awaitStatus, PATIENCE, press } from './support/workspace';

const SAMPLE = 'New project on the sample terrain…';
const SQUARE_MESH = `MESH2D
E3T 1 1 2 3 1
E3T 2 1 3 4 1
ND 1 0 0 1
ND 2 900 0 1
ND 3 900 900 2
ND 4 0 900 2
`;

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

async function readAbout(page) {
  const about = page.getByRole('dialog', { name: 'About Freshet' });
  await about.getByRole('heading', { name: `Freshet ${version}` }).waitFor();
  await about.getByRole('tab', { name: 'Third-party notices' }).click();
  await about.getByText(/vuetify \d[\d.]+\s+Licence: MIT/).waitFor();
  return about;
}

it("keeps the app's menus in step with it, and takes a dropped mesh", async (context) => {
  const { app, page, saveAs } = await launchDesktop(context);
  const itemsWith = (property, ...ids) =>
    expect.poll(
      () =>
        app.evaluate(
          ({ Menu }, [key, all]) =>
            all.filter((id) => Menu.getApplicationMenu().getMenuItemById(id)[key]),
          [property, ids],
        ),
      PATIENCE,
    );
  const enabled = () => itemsWith('enabled', 'open', 'save', 'import', 'undo', 'run', 'stop');
  const ticked = () => itemsWith('checked', 'si', 'us', 'system', 'light', 'dark');
  await page.getByRole('button', { name: 'Valley dam break' }).waitFor();
  await enabled().toEqual(['open']);
  await ticked().toEqual(['si', 'system']);

  // The mesh stays where it is, in another folder than the project's.
  const [mesh, project] = ['reach.2dm', 'reach.freshet'].map((name) => join(scratchFolder(), name));
  writeFileSync(mesh, SQUARE_MESH);
  await saveAs(project, () => dropFiles(page, mesh));
  await acceptImport(page);
  await page.getByRole('treeitem', { name: '2 cells' }).waitFor();
  await enabled().toEqual(['open', 'save', 'import', 'undo', 'run']);
  await chooseInMenu(app, 'save');
  await enabled().toEqual(['open', 'import', 'undo', 'run']);
  const { file } = JSON.parse(readFileSync(project, 'utf8')).mesh;
  expect(resolve(dirname(project), file)).toBe(mesh);

  for (const id of ['us', 'dark']) await chooseInMenu(app, id);
  const theme = () => app.evaluate(({ nativeTheme }) => nativeTheme.themeSource);
  await expect.poll(theme, PATIENCE).toBe('dark');
  await ticked().toEqual(['us', 'dark']);

  await chooseInMenu(app, 'about');
  const about = await readAbout(page);
  await press(about, 'Close');
  await about.waitFor({ state: 'hidden' });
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
  await page.getByRole('menuitem', { name: 'About Freshet' }).click();
  const about = await readAbout(page);
  await inspect(page, 'about');
  await press(about, 'Close');

  await press(page, 'Help');
  const start = () => page.getByRole('menuitem', { name: SAMPLE }).click();
  await saveAs(join(home, 'mill-brook.freshet'), start);
  await importDialog(page).getByText('160 × 80').waitFor();
});
