import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import * as api from '../../../solver/api';
import { projectJsonSchema } from '../../../solver/api/json-schema';
import { examplesFolder } from '../../../solver/service/install';
import { EAST, lake, NORTH } from '../../support/exports';
import { smallProject, writeProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

it('loads, changes, checks, runs, reads and exports a project', async () => {
  const folder = scratchFolder();
  const file = await api.loadProject(writeProject(folder, lake()));
  file.project.initial = [{ level: 0.9 }];
  expect((await api.checkProject(file)).problems).toEqual([]);
  await api.runProject(file, { threads: 1 });

  const run = await api.openRun(join(folder, 'pond.run'));
  expect([run.summary.status, run.times]).toEqual(['completed', [0, 1, 2, 2.5]]);
  const [{ name, time, level, depth }] = await run.gauges();
  expect([name, time[1], level[1], depth[1]]).toEqual([
    'Deep',
    0.5,
    expect.closeTo(0.9, 9),
    expect.closeTo(0.7, 9),
  ]);
  const { x, y } = run.nodes();
  expect([Math.min(...y), Math.max(...y)]).toEqual([NORTH, NORTH + 20]);
  const [frame, highest] = [await run.frame(3), await run.envelope('maxLevel')];
  x.forEach((east, node) => {
    const exact = 0.9 - 0.04 * (east - EAST);
    if (exact < 0) return expect(highest[node]).toBeNaN();
    expect(frame.depth[node]).toBeCloseTo(exact, 5);
    expect(highest[node]).toBeCloseTo(0.9, 5);
  });
  await expect(run.envelope('depth')).rejects.toThrow('maxDepth');

  const out = join(folder, 'a.csv');
  const { warnings } = await api.exportRun(run.folder, out, { format: 'csv', variable: ['depth'] });
  expect(readFileSync(out, 'utf8')).toMatch(/^time_s,Deep.depth_m\n/);
  expect(warnings).toEqual([expect.stringContaining('stale')]);
});

it.for([
  [{ rectangle: { x: [0, 4], y: [0, 2], cells: [2, 2] } }, 'x / 10 + y / 20', 2],
  [{ interval: { x: [0, 4], cells: 3 } }, 'x / 10', 3],
])('places each node over its own bed: %j', async ([mesh, elevation, degree]) => {
  const project = smallProject({ mesh, terrain: [{ elevation }], solver: { degree } });
  const run = await api.runProject({ path: join(scratchFolder(), 'a.freshet'), project });
  const { perCell, x, y, bed } = run.nodes();
  expect(perCell).toBeGreaterThan(3);
  bed.forEach((height, node) => expect(height).toBeCloseTo(x[node] / 10 + y[node] / 20, 9));
});

it("reads a scenario's flows", async () => {
  const sources = [{ name: 'In', area: { circle: [2, 1], radius: 1 }, discharge: 0.1 }];
  const scenarios = [{ name: 'more', set: { 'sources[0].discharge': 0.3 } }];
  const path = writeProject(scratchFolder(), { sources, scenarios });
  const run = await api.runProject(path, { scenario: 'more', threads: 1 });
  const { discharge, volume } = (await run.flows()).find(({ name }) => name === 'In');
  expect([discharge.at(-1), volume.at(-1)]).toEqual([
    expect.closeTo(0.3, 9),
    expect.closeTo(0.3, 9),
  ]);
});

it('reports bad input from a check, and throws it from a run', async () => {
  const file = { path: join(scratchFolder(), 'a.freshet'), project: smallProject({ tme: 1 }) };
  const { problems } = await api.checkProject(file);
  expect(problems).toMatchObject([{ file: file.path, remedy: expect.stringContaining('time') }]);
  await expect(api.runProject(file)).rejects.toBeInstanceOf(api.InputError);
});

it('has a JSON Schema that takes every example, and refuses wrong keys and values', () => {
  const accepts = new Ajv({ inlineRefs: false }).compile(projectJsonSchema());
  const names = readdirSync(examplesFolder(), { recursive: true }).filter((name) =>
    name.endsWith('.freshet'),
  );
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    expect(accepts(JSON.parse(readFileSync(join(examplesFolder(), name), 'utf8'))), name).toBe(
      true,
    );
  }
  for (const wrong of [{ tme: 1 }, { time: { end: -1 } }, { gauges: [{ name: 'A' }] }]) {
    expect(accepts(smallProject(wrong))).toBe(false);
  }
  expect(accepts(smallProject({ gauges: [{ name: 'Pont-Évêque', at: [1, 1] }] }))).toBe(true);
});

it("runs the manual's script through the built package", () => {
  const folder = scratchFolder();
  const root = join(import.meta.dirname, '../../..');
  const [, script] = /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs/api.md'), 'utf8'));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/freshet'), 'junction');
  writeFileSync(join(folder, 'valley.freshet'), JSON.stringify(smallProject(lake())));
  writeFileSync(join(folder, 'script.mjs'), script);
  const printed = execFileSync(process.execPath, ['script.mjs'], { cwd: folder, encoding: 'utf8' });
  expect(printed).toBe('0.03 Deep 0.80\n0.05 Deep 0.80\n');
  expect(readdirSync(folder)).toContain('n-0.05.tif');
});
