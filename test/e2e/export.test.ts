import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { call, EAST, lake, NORTH, runCase } from '../support/exports';
import { field, inspect, pickOption } from './support/editing';
import { HOSTS } from './support/hosts';
import { awaitStatus, PATIENCE, press } from './support/workspace';

it.for(Object.keys(HOSTS))('exports from the dialog, and cancels, in %s', async (name, context) => {
  const run = await runCase(lake({ time: { ...lake().time, frameEvery: 0.01 } }));
  const { page, saveAs } = await HOSTS[name](context, run.path);
  const dialog = page
    .getByRole('dialog', { name: 'Export' })
    .filter({ has: page.getByRole('navigation') });
  const choose = (kind) => dialog.getByRole('button', { name: new RegExp(`^${kind}`) }).click();
  const start = (file) => saveAs(join(run.home, file), () => press(dialog, 'Export…'));
  async function save(file) {
    await start(file);
    await dialog.getByText(`Saved ${join(run.home, file)}`).waitFor();
    return join(run.home, file);
  }
  await awaitStatus(page, 'Completed');
  await press(page, 'Export');

  await field(page, 'Every').fill('soon');
  await expect
    .poll(() => dialog.getByRole('button', { name: 'Export…' }).isDisabled(), PATIENCE)
    .toBe(true);
  await field(page, 'Every').fill('2,0');
  await pickOption(page, 'Time as', 'Dates');
  await dialog.getByRole('checkbox', { name: /Decimal commas/ }).check();
  const rows = readFileSync(await save('a.csv'), 'utf8').split('\n');
  expect(rows[0]).toBe('date_utc;Deep.level_m;Deep.depth_m;Deep.u_m_s;Deep.v_m_s');
  expect(rows[2]).toMatch(/^2020-04-03 06:30:02;[^;]*;0,(8|79999)/);
  await inspect(page, 'export-gauges');

  await choose('Raster map');
  await pickOption(page, 'Variable', 'Depth');
  await field(page, 'Time').fill('9');
  await start('a.tif');
  await dialog.getByRole('alert').filter({ hasText: 'The last frame is at 2.5 s' }).waitFor();
  await inspect(page, 'export-refused');
  await field(page, 'Time').fill('1');
  const depth = call(
    context,
    'gdallocationinfo',
    '-valonly',
    '-geoloc',
    await save('a.tif'),
    EAST + 5,
    NORTH + 5,
  );
  expect(Number(depth)).toBeCloseTo(0.8, 2);

  await choose('Run report');
  expect(readFileSync(await save('a.html'), 'utf8')).toContain('<h1>Lake</h1>');

  await choose('Overview animation');
  await field(page, 'Width').fill('300');
  await field(page, 'Every').fill('1');
  const gif = await save('a.gif');
  expect(call(context, 'ffprobe', '-count_frames', '-show_streams', gif)).toMatch(
    /nb_read_frames=3\n/,
  );
  writeFileSync(gif, 'earlier');
  const before = readdirSync(run.home);
  await field(page, 'Width').fill('1600');
  await field(page, 'Every').fill('');
  await start('a.gif');
  await dialog.getByText(/^[1-9]\d?%$/).waitFor();
  await press(dialog, 'Cancel');
  await dialog.getByText('Cancelled. Nothing was written.').waitFor();
  expect([readdirSync(run.home), readFileSync(gif, 'utf8')]).toEqual([before, 'earlier']);

  await choose('Animation of this view');
  await page.getByRole('dialog', { name: /animation/i }).waitFor();
});
