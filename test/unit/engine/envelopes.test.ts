import { expect, test } from 'vitest';
import { lagrangeBasis } from '../../../solver/engine/element';
import { envelopeAt, hazardClass } from '../../../solver/model/envelopes';
import { createSimulation } from '../../../solver/results/simulate';
import { runTo } from '../../../solver/verify/measure';
import { buildSmall } from '../../support/projects';
import { GRADED, HILLS, box, start } from './flows';

const PLACES = [
  [1 / 3, 1 / 3, 1 / 3],
  [0.7, 0.2, 0.1],
  [0.1, 0.7, 0.2],
  [0.2, 0.1, 0.7],
];

/** For gauges all over the mesh, read at every step: their peaks and the envelopes' there. */
async function againstGauges(project, end) {
  const { model, simulation } = await start(project);
  const { x, y, triangles } = model.mesh;
  const gauges = Array.from({ length: triangles.length / 3 }).flatMap((_, cell) =>
    PLACES.map((place) => {
      const mix = (values) =>
        place.reduce((sum, w, i) => sum + w * values[triangles[3 * cell + i]], 0);
      return { cell, place, x: mix(x), y: mix(y), depth: 0, level: -Infinity, speed: 0 };
    }),
  );
  for (; ; simulation.advance(end)) {
    for (const gauge of gauges) {
      const { depth, level, u, v } = simulation.sample(gauge.cell, gauge.x, gauge.y);
      gauge.depth = Math.max(gauge.depth, depth);
      gauge.level = Math.max(gauge.level, level);
      if (depth > 0.01) gauge.speed = Math.max(gauge.speed, Math.hypot(u, v));
    }
    if (simulation.time === end) break;
  }
  const [envelopes, bed] = [simulation.envelopes(), simulation.frameBed()];
  return gauges.map((gauge) => {
    const weights = lagrangeBasis(envelopes.nodesPerCell / 3, gauge.place);
    const read = (name) => envelopeAt(envelopes, name, bed, gauge.cell, weights);
    return {
      gauge,
      depth: read('maxDepth') || 0,
      level: read('maxLevel'),
      speed: read('maxSpeed'),
    };
  });
}

const worst = (values) => Math.max(...values.map(Math.abs));
const mean = (values) => values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;

test.each([0, 1, 2])(
  'at degree %i a wave on a beach has the peaks that gauges see',
  async (degree) => {
    const pairs = await againstGauges(
      {
        mesh: { rectangle: { x: [0, 100], y: [0, 12], cells: [33, 4] } },
        terrain: [{ elevation: '0.05*x + 0.02*y - 3' }],
        friction: [{ manning: 0.02 }],
        initial: [{ level: '0.8*exp(-(x/25)^2)' }],
        solver: { degree, localTimeStepping: false },
      },
      40,
    );
    const wet = pairs.filter(({ depth, gauge }) => depth > 0 && gauge.depth > 0.05);
    const misses = pairs.map(({ depth, gauge }) => depth - gauge.depth);
    expect(pairs.filter(({ gauge }) => gauge.depth === 0).length).toBeGreaterThan(50);
    expect(worst(misses)).toBeLessThan(0.05 * 0.8);
    expect(mean(misses)).toBeLessThan(0.005 * 0.8);
    expect(worst(wet.map(({ level, gauge }) => level - gauge.level))).toBeLessThan(0.05 * 0.8);
    expect(mean(wet.map(({ speed, gauge }) => speed - gauge.speed))).toBeLessThan(0.05);
  },
);

test('rain on a hillside does not raise the shore of the lake at its foot', async () => {
  const pairs = await againstGauges(
    {
      mesh: { rectangle: { x: [0, 60], y: [0, 20], cells: [6, 2] } },
      terrain: [{ elevation: '0.2*x' }],
      friction: [{ manning: 0.05 }],
      rain: [{ mmPerHour: 100 }],
      sources: [{ area: box(0, 0, 10, 20), discharge: 3 }],
      solver: { localTimeStepping: false },
    },
    150,
  );
  expect(worst(pairs.map(({ gauge }) => gauge.depth))).toBeGreaterThan(2);
  expect(worst(pairs.map(({ depth, gauge }) => depth - gauge.depth))).toBeLessThan(0.03);
});

test.each([
  ['fast', { rectangle: { x: [-40, 60], y: [0, 1], cells: [200, 2] } }, {}],
  ['reference', { interval: { x: [-40, 60], cells: 200 } }, { velocityLimit: 7 }],
])("the %s method has the times and peaks of Ritter's dam break", async (method, mesh, extra) => {
  const [end, wetDepth, x, c] = [8, 0.1, 10.25, Math.sqrt(9.81)];
  const { model } = await buildSmall({
    mesh,
    initial: [{ depth: 'x < 0 ? 1 : 0' }],
    gauges: [x, -20.25, 59].map((place) => ({
      name: `${place}`,
      at: method === 'fast' ? [place, 0.3] : [place],
    })),
    solver: { method, ...extra },
  });
  const simulation = createSimulation({ ...model, wetDepth }, { threads: 1 });
  runTo(simulation, end);
  const envelopes = simulation.envelopes();
  const weights = new Array(envelopes.nodesPerCell).fill(1 / envelopes.nodesPerCell);
  const [below, above, beyond] = model.gauges.map(
    ({ cell }) =>
      (name) =>
        envelopeAt(envelopes, name, simulation.frameBed(), cell, weights),
  );
  // The cell is flooded once its upstream end is.
  const arrival = 10 / (2 * c - 3 * Math.sqrt(9.81 * wetDepth));
  const depth = (2 * c - x / end) ** 2 / (9 * 9.81);
  expect(Math.abs(below('arrivalTime') - arrival)).toBeLessThan(0.15);
  expect(below('duration')).toBeCloseTo(end - below('arrivalTime'), 5);
  expect(below('peakTime')).toBeCloseTo(end, 5);
  expect(below('maxDepth') / depth).toBeCloseTo(1, 1);
  expect(below('maxSpeed') / ((2 / 3) * (c + x / arrival))).toBeCloseTo(1, 1);
  expect(below('maxDepthSpeed') / (depth * (2 / 3) * (c + x / end))).toBeCloseTo(1, 1);
  expect(below('hazard')).toBe(6);
  expect(above('arrivalTime')).toBe(0);
  expect(above('duration')).toBeCloseTo(end, 5);
  expect(beyond('maxDepth')).toBeNaN();
});

test('the hazard classes have the limits of Australian Rainfall and Runoff', () => {
  const of = (depth, speed) => hazardClass(depth, speed, depth * speed);
  const cases = [
    [0.3, 1],
    [0.31, 0],
    [0.2, 1.6],
    [0.51, 0],
    [1.2, 0.5],
    [1.21, 0],
    [0.5, 1.3],
    [2.01, 0],
    [0.1, 2.1],
    [1, 1.1],
    [4.1, 0],
    [0.1, 4.1],
    [2, 2.1],
  ];
  expect(cases.map(([depth, speed]) => of(depth, speed))).toEqual([
    1, 2, 2, 3, 3, 4, 4, 5, 5, 5, 6, 6, 6,
  ]);
});

test('the greatest depth is nowhere less than in a frame of a dam break over hills', async () => {
  const { simulation } = await start({
    mesh: GRADED,
    terrain: HILLS,
    friction: [{ manning: 0.02 }],
    initial: [{ area: box(0, 0, 15, 40), level: 4 }],
  });
  const frames = Array.from({ length: 40 }, (_, i) => {
    runTo(simulation, (i + 1) / 2);
    return simulation.frame().depth;
  });
  const { maxDepth, wetDepth } = simulation.envelopes();
  const missed = frames.flatMap((depths) =>
    [...depths].filter((depth, node) => depth > wetDepth && depth > maxDepth[node] + 1e-5),
  );
  expect(missed).toEqual([]);
});
