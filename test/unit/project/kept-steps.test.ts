import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { buildModel } from '../../../solver/project/build';
import { KeptSteps } from '../../../solver/project/kept-steps';
import { parseProject } from '../../../solver/project/load';
import { problemsOf, smallProject } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const grid = (z) =>
  `ncols 2\nnrows 2\nxllcorner -2\nyllcorner -3\ncellsize 4\n${z} ${z}\n${z} ${z}\n`;
const SQUARE = 'MESH2D\nE4Q 1 1 2 3 4 1\nND 1 0 0 0\nND 2 4 0 0\nND 3 4 2 0\nND 4 0 2 0\n';
const ON_FILES = { mesh: { file: 'square.2dm' }, terrain: [{ elevation: { file: 'dem.asc' } }] };

async function setUp() {
  const folder = scratchFolder();
  // A file as new as the build may be half written, so nothing made from it is kept.
  const write = (name, text) => (writeFileSync(join(folder, name), text), pause(20));
  await write('square.2dm', SQUARE);
  await write('dem.asc', grid(7));
  const kept = new KeptSteps();
  const load = (edits) =>
    parseProject(smallProject({ ...ON_FILES, ...edits }), join(folder, 'a.freshet'));
  const seen = ({ model, warnings, inputs }) => [
    model.mesh,
    model.bed.nodes,
    model.coriolis,
    warnings,
    inputs,
  ];
  async function build(edits = {}) {
    const built = await buildModel(load(edits), kept);
    expect(seen(built)).toEqual(seen(await buildModel(load(edits))));
    return built.model;
  }
  return { write, build, buildKept: (edits) => buildModel(load(edits), kept) };
}

it('does again only the steps that an edit affects, and ends as a fresh build does', async () => {
  const { build } = await setUp();
  const first = await build();
  const rougher = await build({ friction: [{ manning: 0.04 }] });
  expect(rougher.mesh).toBe(first.mesh);
  expect(rougher.bed).toBe(first.bed);
  const raised = await build({ terrain: [...ON_FILES.terrain, { raise: 2 }] });
  expect(raised.mesh).toBe(first.mesh);
  expect(raised.bed.nodes[0]).toBeCloseTo(9, 9);
  await build({ terrain: undefined });
  await build();
  const finer = await build({ mesh: smallProject().mesh });
  expect(finer.bed.nodes).toHaveLength(15);
});

it('notices a file that has changed, and a new one beside it', async () => {
  const { build, write } = await setUp();
  await build();
  await write('dem.asc', grid(8));
  const { bed } = await build();
  expect(bed.nodes[0]).toBeCloseTo(8, 9);
  await write('dem.txt', '');
  expect((await build()).bed).not.toBe(bed);
  await write('square.2dm', SQUARE.replaceAll(' 4 0 0', ' 3 0 0'));
  expect((await build()).mesh.x[1]).toBe(3);
});

it('tells of a problem in the terrain each time', async () => {
  const { buildKept } = await setUp();
  for (let time = 0; time < 2; time++) {
    const problems = await problemsOf(() => buildKept({ terrain: [{ elevation: '1/x' }] }));
    expect(problems).toMatchObject([{ place: 'terrain[0].elevation' }]);
  }
});
