import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { field, inspect, pickInTree, type } from './support/editing';
import { launchBrowser } from './support/hosts';
import { awaitStatus, changed, PATIENCE, picture, press } from './support/workspace';

const NAME = '<b>Big</b> "$(flood)"';

/** 800 m², which the spring raises by 0.05 m for each m³/s. */
const BASIN = {
  mesh: { rectangle: { x: [0, 40], y: [0, 20], cells: [10, 5] } },
  terrain: [{ elevation: '0.02*x' }],
  friction: [{ manning: 0.03 }],
  sources: [{ name: 'Spring', area: { circle: [20, 10], radius: 50 }, discharge: 1 }],
  gauges: [
    { name: 'West', at: [5, 9] },
    { name: 'East', at: [35, 9] },
  ],
  time: { end: 40, frameEvery: 10, gaugeEvery: 2 },
};

const row = (page, name) => page.getByRole('listitem', { name, exact: true });
const awaitRow = (page, name, text) =>
  expect.poll(() => row(page, name).textContent(), PATIENCE).toMatch(text);

async function choose(page, label, text) {
  await page.getByRole('combobox', { name: label, exact: true }).last().fill(text);
  await page.getByRole('option', { name: text }).first().click();
}

async function act(page, name, action) {
  await press(page, `Actions for ${name}`);
  await page
    .getByRole('list', { name: `Actions for ${name}` })
    .getByText(action)
    .click();
}

it('makes scenarios, runs them, tables their peaks and marks them stale', async (context) => {
  const folder = scratchFolder();
  const project = writeProject(folder, BASIN);
  const { page, saveAs } = await launchBrowser(context, project);
  await pickInTree(page, 'Runs and scenarios');
  await press(page, 'Add a scenario');
  await type(page, 'Name', NAME);
  await choose(page, 'Change', 'Spring › Discharge');
  await type(page, 'Discharge', '8');
  await inspect(page, 'scenario');
  await press(page, 'Add a sweep');
  await choose(page, 'Vary', 'Spring › Discharge');
  await field(page, 'Discharge').first().fill('2');
  await field(page, 'Discharge').last().fill('4');
  await field(page, 'Discharge').last().press('Enter');
  await awaitRow(page, 'Sweep 1 (4)', /Not run/);
  await inspect(page, 'sweep');

  await press(page, 'Run all');
  for (const name of ['Base', NAME, 'Sweep 1 (2)', 'Sweep 1 (4)'])
    await awaitRow(page, name, /Completed/);
  expect(JSON.parse(readFileSync(project, 'utf8'))).toMatchObject({
    scenarios: [{ name: NAME, set: { 'sources[Spring].discharge': 8 } }],
    sweeps: [{ name: 'Sweep 1', vary: { 'sources[Spring].discharge': [2, 4] } }],
  });
  await row(page, 'Base').getByRole('button', { name: 'Base', exact: true }).click();
  await act(page, NAME, 'Difference from Base');
  await awaitRow(page, NAME, /Compared on the map/);
  await inspect(page, 'runs');

  await press(page, 'Gauge peaks');
  const levels = async () => (await page.locator('td:nth-child(2)').allTextContents()).map(Number);
  await expect
    .poll(levels, PATIENCE)
    .toEqual([1.05, 1.4, 1.1, 1.2].map((level) => expect.closeTo(level, 2)));
  await inspect(page, 'peaks');
  const csv = join(folder, 'peaks.csv');
  await saveAs(csv, () => press(page, 'Save CSV'));
  await page.getByText(/^Saved .*peaks\.csv/).waitFor();
  expect(readFileSync(csv, 'utf8')).toContain('"<b>Big</b> ""$(flood)""",completed,West,1.');
  await page
    .getByRole('dialog', { name: 'Gauge peaks' })
    .getByRole('button', { name: 'Close' })
    .click();

  await pickInTree(page, 'Spring');
  await type(page, 'Discharge', '3');
  await pickInTree(page, 'Runs and scenarios');
  await awaitRow(page, 'Base', /Stale.*Changed since: Sources and sinks/);
  await awaitRow(page, NAME, /Completed/);
});

it('checks the degree in one action, and resumes a run that was stopped', async (context) => {
  const folder = scratchFolder();
  const wave = {
    ...BASIN,
    sources: undefined,
    initial: [{ level: '1 + 1.5*exp(-((x-10)^2 + (y-10)^2)/20)' }],
  };
  const { page } = await launchBrowser(context, writeProject(folder, wave));
  await pickInTree(page, 'Runs and scenarios');
  await press(page, 'Check the degree');
  await page
    .getByText(/From degree 1 to 2, the highest water moves by more than 0.05 m in \d/)
    .waitFor();
  await page.getByText('Move at degree 2 (m)').waitFor();
  const mapped = await picture(page);
  await inspect(page, 'degree-check');
  await page.getByRole('checkbox', { name: 'Map the moves' }).uncheck();
  expect(changed(mapped, await picture(page)).length).toBeGreaterThan(mapped.pixels.length / 10);

  await pickInTree(page, 'Run settings');
  await type(page, 'Duration', '5000000');
  const read = (name) => JSON.parse(readFileSync(join(folder, 'pond.run', name), 'utf8'));
  async function stopAfter(time) {
    await awaitStatus(page, 'Running');
    await expect.poll(() => read('summary.json').time, PATIENCE).toBeGreaterThan(time);
    await press(page, 'Stop');
    await awaitStatus(page, 'Stopped');
  }
  await press(page, 'Run');
  await stopAfter(0);
  await page.getByRole('button', { name: 'Resume' }).waitFor();
  await inspect(page, 'stopped');
  const { time } = read('summary.json');
  await press(page, 'Resume');
  await stopAfter(time);
  expect(read('run.json').earlierStarts).toHaveLength(1);
  expect(read('summary.json').time).toBeGreaterThan(time);
});
