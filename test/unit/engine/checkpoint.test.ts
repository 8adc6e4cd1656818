import { expect, test } from 'vitest';
import { ObjectState } from '../../../solver/engine/object-state';
import { runTo } from '../../../solver/verify/measure';
import { BUSY_VALLEY } from '../../support/busy-valley';
import { start } from './flows';

const at = (degree) => ({ ...BUSY_VALLEY, solver: { degree } });
const finish = (simulation) => {
  runTo(simulation, 60);
  runTo(simulation, 90);
  simulation.dispose();
  return simulation.save();
};

test.each([0, 1, 2])(
  'degree %i goes on to the last bit from its exact state, on other threads',
  async (degree) => {
    const { simulation: first } = await start(at(degree), 1);
    while (first.time < 43) first.advance(60);
    const { simulation: second } = await start(at(degree), 2);
    const [from, to] = [first.exact(), second.exact()];
    expect(to.fingerprint).toBe(from.fingerprint);
    to.memory.forEach((part, index) => part.set(from.memory[index]));
    to.restore(JSON.parse(JSON.stringify(from.save())));
    expect(second.time).toBe(first.time);
    expect(finish(second)).toEqual(finish(first));
  },
);

test('another engine has another fingerprint', async () => {
  const print = async (solver) =>
    (await start({ ...BUSY_VALLEY, solver })).simulation.exact().fingerprint;
  expect(await print({ gravity: 9.8 })).not.toBe(await print({}));
});

test.each([0, 1, 2])(
  'degree %i goes on from its portable state, with soil, breach and pump',
  async (degree) => {
    const { simulation: first } = await start(at(degree));
    runTo(first, 60);
    const saved = first.save();
    const [opening] = saved.arrays.structure0;
    expect(opening).toBeGreaterThan(0);
    expect(opening).toBeLessThan(60);

    const { simulation: second } = await start(at(degree));
    const initial = second.totals().volume;
    const { fingerprint } = second.exact();
    second.restore(saved);
    expect(second.exact().fingerprint).toBe(fingerprint);
    expect(second.envelopes().maxDepth).toEqual(saved.envelopes.maxDepth);
    const [unbroken, resumed] = [first, second].map(finish);

    const { inflow, outflow, rain, infiltration } = resumed.tally;
    const left = initial + inflow + rain - outflow - infiltration - second.totals().volume;
    expect(Math.abs(left) / (initial + inflow)).toBeLessThan(1e-9);
    expect(infiltration / unbroken.tally.infiltration).toBeCloseTo(1, 2);
    expect(resumed.arrays.structure0[0]).toBe(opening);
    resumed.passed.structures.forEach((volume, index) => {
      expect(volume / unbroken.passed.structures[index]).toBeCloseTo(1, 2);
    });
    expect(second.totals().volume / first.totals().volume).toBeCloseTo(1, 2);
  },
);

test('a graph of objects comes back with its links, views and odd numbers', () => {
  const fixed = { table: new Float64Array(3) };
  const make = () => {
    const parts = [{ count: 0 }, { count: 0 }];
    const values = new Float64Array(4);
    return { parts, current: parts[0], values, view: values.subarray(1), seen: new Map(), fixed };
  };
  const [first, second] = [make(), make()];
  const [from, to] = [first, second].map((root) => new ObjectState(root, fixed));
  first.parts[0].count = -0;
  first.current = first.parts[1];
  first.current.count = Infinity;
  first.values[3] = 7;
  first.view = first.values.subarray(3);
  first.seen.set('a', { list: [NaN, undefined] });
  to.memory.forEach((part, index) => part.set(from.memory[index]));
  to.restore(JSON.parse(JSON.stringify(from.save())));
  expect(second).toEqual(first);
  expect(second.current).toBe(second.parts[1]);
  expect(second.view.buffer).toBe(second.values.buffer);
  expect(from.memory).toHaveLength(1);
});
