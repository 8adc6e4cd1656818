import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { centroid } from '../../../solver/mesh/mesh';
import { createSimulation } from '../../../solver/results/simulate';
import { buildSmall } from '../../support/projects';
import { asciiGrid } from '../../support/raster-files';
import { writeFiles } from '../formats/samples';

/** The wall lies on the edges at x = 20, so the strip from there to the line is astray. */
const crest = [
  [22, 0],
  [22, 20],
];
const build = (overrides, folder = '.') =>
  buildSmall(
    {
      mesh: { rectangle: { x: [0, 40], y: [0, 20], cells: [4, 2] } },
      weirs: [{ name: 'Levee', crest, elevation: 3 }],
      ...overrides,
    },
    join(folder, 'levee.freshet'),
  );

it.each([
  {
    area: [
      [0, 0],
      [22, 0],
      [22, 20],
      [0, 20],
    ],
    level: 2,
  },
  { level: 'x < 22 ? 2 : 0' },
])('ends the lake %j at the wall', async (lake) => {
  const { initial } = (await build({ initial: [lake] })).model;
  expect([19, 21, 23].map((x) => initial(x, 3, 0).depth)).toEqual([2, 0, 0]);
});

it('brings the lake behind the line up to the wall', async () => {
  const { initial } = (await build({ initial: [{ level: 'x > 22 ? 2 : 0' }] })).model;
  expect([19, 21, 23].map((x) => initial(x, 3, 0).depth)).toEqual([0, 2, 2]);
});

it('fills the whole of a cell whose centre is on the line', async () => {
  const diagonal = {
    crest: [
      [0, 0],
      [20, 20],
    ],
    elevation: 3,
  };
  const { model } = await build({ weirs: [diagonal], initial: [{ level: 'x < y ? 2 : 0' }] });
  const depths = [
    [1, 2],
    [2, 2],
    [2, 1],
  ].map(([x, y]) => model.initial(x, y, 0).depth);
  expect(depths).toEqual([2, 2, 2]);
});

it("puts a culvert's end on the side of the line where it was drawn", async () => {
  const { mesh, structures } = (
    await build({ culverts: [{ from: [21, 3], to: [29, 3], diameter: 1 }] })
  ).model;
  const xs = ({ cells }) => [...cells].map((cell) => centroid(mesh, cell)[0]);
  expect([xs(structures[1].from), xs(structures[1].to)]).toEqual([[50 / 3], [80 / 3]]);
});

it('warns of a gauge and a source that are astray, and of no others', async () => {
  const { warnings } = await build({
    gauges: [19, 21, 22, 23].map((x) => ({ name: `At ${x}`, at: [x, 3] })),
    sources: [18, 19.5].map((x) => ({ area: { circle: [x, 3], radius: 1 }, discharge: 1 })),
  });
  expect(warnings).toEqual([
    expect.stringMatching(/gauges\[1].at: It reads the other side of "Levee"/),
    expect.stringMatching(/sources\[1].area: It reaches the other side/),
  ]);
});

it('reads a crest from a DEM on its line, where the cells would average it away', async () => {
  const dem = asciiGrid({ cols: 40, rows: 20 }, (x) => (Math.abs(x - 22) < 1 ? 3 : 0));
  const folder = dirname(writeFiles({ 'dem.asc': dem }));
  const levee = { crest, elevation: { file: 'dem.asc' } };
  const { model, warnings } = await build({ weirs: [levee], terrain: [levee] }, folder);
  expect([...model.structures[0].crest]).toEqual([3, 3, 3, 3]);
  expect([...model.bed.nodes].filter((z) => z > 0)).toEqual([3, 3, 3]);
  expect(warnings).toEqual([]);
});

it('warns of a notch between two nodes', async () => {
  const notched = { crest, elevation: 'abs(y - 5) < 1 ? 2 : 3' };
  expect((await build({ weirs: [notched] })).warnings).toEqual([
    expect.stringMatching(/The crest is at 2 m at \(22, 5\), but is taken as 3 m/),
  ]);
});

it.each([
  ['along the edges', { elevation: 'y <= 200 ? 1 : 50' }, 200],
  ['across them', { elevation: 'y >= 200 ? 1 : 50' }, 200 * Math.SQRT2],
  [
    'a breach across them',
    { elevation: 50, breaches: [{ at: [305, 305], time: 0, bottom: 1, width: 50 }] },
    50,
  ],
])('passes C·L·H^1.5 where only a part of a levee is low: %s', async (_, keys, length) => {
  // So deep a lake is hardly drawn down.
  const { model } = await build({
    mesh: { rectangle: { x: [0, 600], y: [0, 400], cells: [15, 10] } },
    terrain: [{ elevation: -1e4 }],
    initial: [{ level: 'x < max(200, y) ? 1.3 : -2e4' }],
    weirs: [
      {
        crest: [
          [400, 400],
          [200, 200],
          [200, 0],
        ],
        ...keys,
      },
    ],
  });
  const simulation = await createSimulation(model);
  while (simulation.time < 0.1) simulation.advance(0.1);
  const discharge = Math.abs(simulation.passed().structures[0]) / 0.1;
  simulation.dispose();
  expect(discharge / (1.705 * length * 0.3 ** 1.5)).toBeCloseTo(1, 1);
});
