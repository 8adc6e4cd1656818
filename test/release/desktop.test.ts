import { appendFileSync, copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { build } from 'electron-builder';
import { expect, it } from 'vitest';
import config from '../../electron-builder.config.js';
import { callFromPage } from '../e2e/support/bridge';
import { pickOption, type } from '../e2e/support/editing';
import {
  driveDesktop,
  electronRuntime,
  ROOT,
  scratchHome,
  startDisplay,
} from '../e2e/support/hosts';
import { awaitStatus, PATIENCE, press } from '../e2e/support/workspace';
import { call, lake } from '../support/exports';
import { needData } from '../support/needs';
import { writeProject } from '../support/projects';
import { awkwardFolder, run } from './support';

const [OFF, ON] = [...'01'].map((digit) => digit.charCodeAt(0));

/** Each needs a library that is loaded on demand. */
const IMPORTS = {
  'geotiff/merewether_cog_zstd.tif': 'raster',
  'geotiff/dem_wgs84.tif': 'raster',
  'vector/merewether.gpkg': 'vector',
  'hecras/simple.g01.hdf': 'mesh',
};

async function packageFolder(runtime) {
  const output = awkwardFolder();
  const program = join(runtime, 'electron');
  const asNode = { ELECTRON_RUN_AS_NODE: '1' };
  const { stdout } = await run(ROOT, asNode, program, '-p', 'process.versions.electron');
  const electronFuses = { ...config.electronFuses };
  if (!(FuseV1Options.GrantFileProtocolExtraPrivileges in (await getCurrentFuseWire(program)))) {
    delete electronFuses.grantFileProtocolExtraPrivileges;
  }
  await build({
    projectDir: ROOT,
    linux: ['dir'],
    config: {
      ...config,
      directories: { ...config.directories, output },
      electronDist: runtime,
      electronVersion: stdout.trim(),
      electronFuses,
    },
  });
  return join(
    output,
    readdirSync(output).find((name) => name.endsWith('-unpacked')),
  );
}

/** The command lines of the processes that run this program. */
function processesOf(program) {
  return readdirSync('/proc').flatMap((id) => {
    try {
      const line = readFileSync(`/proc/${id}/cmdline`, 'utf8');
      return line.includes(program) ? [line] : [];
    } catch {
      return [];
    }
  });
}

it('the packaged app opens, runs, imports and exports, and leaves no process', async (context) => {
  const folder = await packageFolder(electronRuntime(context));
  const program = join(folder, 'freshet-desktop');
  const megabytes = async (path) =>
    parseInt((await run(folder, {}, 'du', '-sb', path)).stdout) / 1e6;
  console.log(
    `${await megabytes('.')} MB, of which Freshet's own: ${await megabytes('resources')}`,
  );
  expect(readFileSync(join(folder, 'resources/third-party-notices.txt'), 'utf8')).toContain(
    'vuetify',
  );
  expect(await getCurrentFuseWire(program)).toMatchObject({
    [FuseV1Options.RunAsNode]: OFF,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
    [FuseV1Options.EnableNodeCliInspectArguments]: OFF,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: ON,
    [FuseV1Options.OnlyLoadAppFromAsar]: ON,
  });

  // The test answers file dialogs through the inspector, and has the solver's threads sign in.
  const inspector = { [FuseV1Options.EnableNodeCliInspectArguments]: true };
  await flipFuses(program, { version: FuseVersion.V1, ...inspector });
  const home = awkwardFolder();
  const threads = join(home, 'threads');
  appendFileSync(
    join(folder, 'resources/app.asar.unpacked/dist/electron/run-process.cjs'),
    `process.on('worker', (worker) => worker.on('online', () =>
      require('fs').writeFileSync(${JSON.stringify(threads)}, process.type)));`,
  );

  const { rectangle } = lake().mesh;
  const project = writeProject(
    home,
    lake({ mesh: { rectangle: { ...rectangle, cells: [60, 30] } } }),
  );
  const env = { ...scratchHome(), DISPLAY: await startDisplay(context) };
  const began = performance.now();
  const { app, page, saveAs, saveGauges } = await driveDesktop(program, [project], env);
  await page.getByText(/^Ready to run/).waitFor();
  console.log(`Ready to run after ${Math.round(performance.now() - began)} ms`);
  await press(page, 'Run');
  await awaitStatus(page, 'Completed');
  if (availableParallelism() > 1) expect(readFileSync(threads, 'utf8')).toBe('utility');

  const video = join(home, 'lake.webm');
  await press(page, 'Animation');
  await pickOption(page, 'Format', 'WebM video');
  const dialog = page.getByRole('dialog', { name: 'Animation' });
  await type(dialog, 'Width', '480');
  await type(dialog, 'Height', '270');
  await saveAs(video, () => press(page, 'Save animation'));
  await dialog.waitFor({ state: 'hidden' });
  expect(call(context, 'ffprobe', '-count_frames', '-show_streams', video)).toContain(
    'nb_read_frames=4\n',
  );
  const row = (await saveGauges(join(home, 'lake.csv'))).split('\n')[2].split(',');
  expect(Number(row[2])).toBeCloseTo(0.8, 6);

  const gif = join(home, 'lake.gif');
  await saveAs(gif, () => page.evaluate(() => window.freshet.chooseSavePath('', 'lake.gif', null)));
  await callFromPage(page, 'startExport', project, '', { format: 'gif', width: 200 }, gif);
  await expect.poll(() => existsSync(gif), PATIENCE).toBe(true);
  for (const [name, kind] of Object.entries(IMPORTS)) {
    const file = basename(name);
    copyFileSync(needData(context, 'formats', name), join(home, file));
    const request = { named: { file }, projectCrs: kind === 'mesh' ? undefined : 'EPSG:3857' };
    const { value, error } = await callFromPage(page, 'previewImport', project, request);
    expect.soft([error, value?.kind, value?.box?.length], name).toEqual([undefined, kind, 4]);
  }
  const [valley] = (await callFromPage(page, 'listExamples')).value;
  expect((await callFromPage(page, 'readDocument', valley.path)).value.bundled).toBe(true);

  expect(processesOf(program).length).toBeGreaterThan(2);
  await app.close();
  await expect.poll(() => processesOf(program), PATIENCE).toEqual([]);
});
