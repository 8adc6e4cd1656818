import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { freshet } from '../support/cli';
import { needData } from '../support/needs';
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
import { HOSTS } from './support/hosts';
import { awaitStatus, press } from './support/workspace';

it.for(Object.keys(HOSTS))(
  "makes a study of Merewether from an empty project in %s, with the command line's numbers",
  { timeout: 400_000 },
  async (name, context) => {
    const data = needData(context, 'cases/merewether');
    const host = await HOSTS[name](context);
    const { page, home } = host;
    const look = (state) => (name === 'Chromium' ? inspect(page, state) : undefined);
    function importFile(file) {
      copyFileSync(join(data, file), join(home, file));
      return host.import(join(home, file));
    }
    const project = join(home, 'merewether.freshet');

    await page.getByRole('button', { name: 'Valley dam break' }).waitFor();
    await look('start');
    await host.saveAs(project, () => press(page, 'New project'));
    await page.getByRole('heading', { name: 'Start with the ground' }).waitFor();
    await look('empty');

    await importFile('topography1.tif');
    await importDialog(page).getByText('321 × 416').waitFor();
    await look('import');
    await acceptImport(page);
    await type(page, 'Cell size', '12');
    await importFile('buildings.geojson');
    await acceptImport(page, 'Holes in the mesh, such as buildings');
    await awaitCheck(page);
    await pickInTree(page, 'Mesh');
    await pickOption(page, 'Colour the mesh by', 'Smallest angle');
    await look('mesh');

    await add(page, 'Roughness', 'Roughness everywhere');
    await type(page, "Manning's n", '0.04');
    await importFile('roads.geojson');
    await acceptImport(page, 'Roughness zone');
    await type(page, "Manning's n", '0.02');

    await add(page, 'Sources and sinks', 'Source: draw a circle');
    await type(page, 'Coordinates of the next point', '382265, 6354280');
    await type(page, 'Coordinates of the next point', '382275, 6354280');
    await type(page, 'Discharge', '19.7');

    await add(page, 'Boundaries', 'A whole side of the mesh');
    await type(page, 'Side', 'north');
    await add(page, 'Boundaries', 'Outlet: draw along the outline');
    const at = await onOutline(page);
    const near = ([x, y]) => [x + 4, y + 3];
    await page.mouse.click(...near(at(1, 0)));
    await page.mouse.move(...near(at(1, 0.6)));
    await look('drawing');
    await page.mouse.dblclick(...near(at(1, 1)));
    await field(page, 'Name').waitFor();

    await importFile('observed_levels.csv');
    await acceptImport(page);
    await add(page, 'Gauges and sections', 'Gauge: click its place');
    await page.mouse.click(...at(0.06, 0.05));
    await type(page, 'Name', 'Spring');
    await pickInTree(page, 'Run settings');
    await type(page, 'Duration', '1 min');
    await pickInTree(page, 'Source 1');
    await awaitCheck(page);
    await look('ready');

    await press(page, 'Run');
    await awaitStatus(page, 'Completed');
    await page.getByRole('figure').first().waitFor();
    await look('done');
    const csv = await host.saveGauges(join(home, 'gauges.csv'));

    const saved = JSON.parse(readFileSync(project, 'utf8'));
    const { outline } = saved.mesh.generate;
    expect(saved).toMatchObject({
      crs: 'EPSG:32756',
      mesh: { generate: { size: 12, holes: [{ file: 'buildings.geojson' }] } },
      terrain: [{ elevation: { file: 'topography1.tif' } }],
      friction: [{ manning: 0.04 }, { area: { file: 'roads.geojson' }, manning: 0.02 }],
      sources: [{ area: { circle: [382265, 6354280], radius: 10 }, discharge: 19.7 }],
      // The clicks fell five pixels from the corners, and snapped to them.
      boundaries: [{ where: 'north' }, { where: [outline[1], outline[2]], type: 'free' }],
      time: { end: 60 },
    });
    expect(saved.gauges.map((gauge) => gauge.name)).toEqual([
      '44',
      '43',
      '31',
      '32',
      '42',
      'Spring',
    ]);

    const out = join(home, 'again.run');
    expect(freshet('run', project, '--out', out).status).toBe(0);
    const rows = (text) =>
      text
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(','));
    const [headings, ...expected] = rows(readFileSync(join(out, 'gauges.csv'), 'utf8'));
    expect(rows(csv).slice(1)).toEqual(expected);
    const depth = headings.findIndex((heading) => /Spring.*depth/.test(heading));
    expect(Number(expected.at(-1)[depth])).toBeGreaterThan(0.05);
  },
);
