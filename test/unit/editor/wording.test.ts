import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findingsOf } from '../../../renderer/editor/finding';
import { describePlace } from '../../../renderer/editor/spec/tree';
import { inFormWords } from '../../../renderer/editor/spec/wording';
import { checkJson } from '../../../solver/project/check';
import { createSimulation } from '../../../solver/results/simulate';
import { buildSmall, smallProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const FILES = {
  'flow.csv': 'time (s),depth,level\n0,1,2\n9,1,2\n',
  'St. Ives.csv': 'time (s),Q\n0,1\n9,1\n',
  'dated.csv': 'time,Q (m3/s)\n2020-04-13 00:00,1\n2020-04-14 00:00,2\n',
  'dayMonth.csv': 'time,Q (m3/s)\n01/02/2020 00:00,1\n01/02/2020 06:00,2\n',
  'degrees.geojson': '{"type":"Polygon","coordinates":[[[151,-33],[152,-33],[152,-32],[151,-33]]]}',
};

/** The rows of the Problems panel. */
async function shown(overrides) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const [path, json] = [join(folder, 'pond.freshet'), smallProject(overrides)];
  return findingsOf(await checkJson(json, path), path, json)
    .map((finding) => `${describePlace(finding.path, json)}: ${finding.text}`)
    .join('\n');
}

const west = (entry) => ({ boundaries: [{ name: 'Weir pool', where: 'west', ...entry }] });
const inflow = (value) => west({ type: 'discharge', value });
const pump = { from: [1, 1], discharge: 1 };

it.for([
  [
    west({ type: 'normalDepth' }),
    'Boundaries › Weir pool › Slope: A “Normal depth” boundary needs “Slope”.',
  ],
  [west({ type: 'normalDepth', slope: 0.01 }), 'Give “Roughness” along the boundary.'],
  [west({ type: 'free', slope: 0.01 }), 'set “Condition” to “Normal depth”.'],
  [{ boundaries: [{ where: 'west' }, { where: 'west' }] }, 'as “Boundary 1” does.'],
  [{ friction: [{ strickler: 0 }] }, "for no friction, use “Manning's n” = 0."],
  [{ friction: [{ manning: 30 }] }, "Are “Manning's n” and “Strickler's K” mixed up?"],
  [{ solver: { degree: 3 } }, 'set “Method” to “Reference: the paper as published”, which'],
  [{ solver: { dryFraction: 0.1 } }, 'does not support “Dry fraction”.'],
  [{ pumps: [{ ...pump, startLevel: 1, stopLevel: 2 }] }, 'a “Stops at” under its “Starts at”.'],
  [{ pumps: [{ ...pump, discharge: -1 }] }, 'swap “Intake” and “It delivers”.'],
  [{ coriolis: true }, 'Give the project a “Coordinate system”, or give its latitude.'],
  [inflow({ file: 'dated.csv' }), 'Set “Start” to confirm'],
  [
    inflow({ file: 'dayMonth.csv' }),
    'Set “Order of dates” to “Day, month, year” or “Month, day, year” for the file.',
  ],
  [
    { friction: [{ area: { file: 'degrees.geojson' }, manning: 0.03 }] },
    /has no “Coordinate system” .* Add “Coordinate system” = "EPSG:32756" .* “CRS of the file”/,
  ],
])('words %j as the forms do', async ([overrides, words]) => {
  expect(await shown(overrides)).toMatch(words);
});

it("leaves the user's names alone, though they are keys too", async () => {
  expect(await shown(inflow({ file: 'flow.csv', column: 'slope' }))).toMatch(
    'has no column "slope". Set “Column” to one of "depth", "level".',
  );
  expect(await shown(inflow({ file: 'flow.csv', column: 'levl' }))).toMatch('you mean "level"?');
  expect(await shown(inflow({ file: 'St. Ives.csv', column: 'name' }))).toMatch('column "name"');
  expect(await shown({ gauges: [{ name: 'name', at: [9, 9] }] })).toMatch('The gauge "name"');
  expect(await shown(inflow({ file: 'timeZone.csv' }))).toMatch('timeZone.csv');
});

it('finds no fault with a new project for having no mesh', async () => {
  expect(await shown({ mesh: undefined })).toBe('');
});

it("words a run's advice on a boundary", () => {
  const advice = 'Boundary "free" is free. Use "normalDepth", "level" or "rating".';
  expect(inFormWords(advice, ['boundaries'], smallProject())).toBe(
    'Boundary "free" is free. Use “Normal depth”, “Water level or tide” or “Rating curve”.',
  );
});

it('words the failure of a run', async () => {
  const project = smallProject({ solver: { timeStep: 10 }, time: { end: 100 } });
  const simulation = createSimulation((await buildSmall(project)).model, { threads: 1 });
  const failure = await (async () => simulation.advance(100))().catch((error) => error.message);
  expect(inFormWords(failure, ['solver'], project)).toMatch('Shorten “Fixed time step”, or leave');
});
