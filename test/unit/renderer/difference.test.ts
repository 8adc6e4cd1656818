import { expect, it } from 'vitest';
import { differenceSpan, onOneMesh, subtract } from '../../../renderer/map/difference';
import { Sampler } from '../../../renderer/map/sampler';
import { frameSheet, sheetValue } from '../../../renderer/map/sheet';
import { NORTH, square } from './fields';

function sheet(depth, options) {
  const { scene, frame } = square(options);
  return frameSheet(scene, frame(depth));
}

function changeAt(pair, x, y, variable) {
  const site = Sampler.of(pair[0].scene).locate(x, NORTH + y);
  return subtract(...pair.map((one) => sheetValue(one, site, variable)), variable);
}

it('keeps each degree and each shoreline on one mesh', async () => {
  const pair = await onOneMesh([
    sheet((x) => x, { nodes: 3 }),
    sheet((x) => 1 - x * x, { nodes: 6 }),
  ]);
  expect(changeAt(pair, 0.5, 1, 'depth')).toBeCloseTo(0.75 - 0.5, 5);
  expect(changeAt(pair, -0.5, 1, 'depth')).toBeCloseTo(0.75, 5);
  expect(changeAt(pair, 1.2, 1, 'depth')).toBeCloseTo(-1.2, 5);
  expect(changeAt(pair, 1.2, 1, 'level')).toBeNaN();
  expect(changeAt(pair, -3, 1, 'depth')).toBeNaN();
});

it.for([
  [3, 7],
  [7, 3],
])(
  'compares meshes of %i and %i squares a side, on other beds, on the finer',
  async ([few, many]) => {
    const pair = await onOneMesh([
      sheet((x, y) => 4 + 0.02 * x * y, { cells: few }),
      sheet(() => 5, { cells: many, bed: (x) => 2990 + x / 10 }),
    ]);
    expect(pair.map(({ scene }) => scene.corners.length / 12)).toEqual([49, 49]);
    expect(changeAt(pair, 2.2, -3.1, 'depth')).toBeCloseTo(1 + 0.02 * 2.2 * 3.1, 5);
    expect(changeAt(pair, 2.2, -3.1, 'level')).toBeCloseTo(-9 + 0.02 * 2.2 * 3.1, 5);
  },
);

it('sets no scale by ground that only one mesh covers', async () => {
  const pair = await onOneMesh([sheet(() => 9, { cells: 10 }), sheet(() => 9.25, { half: 2 })]);
  expect(differenceSpan(pair, 'depth', 0)).toBeCloseTo(0.25, 5);
});
