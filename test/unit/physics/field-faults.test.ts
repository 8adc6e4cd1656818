import { describe, expect, it } from 'vitest';
import {
  ChannelRun,
  GRAVITY,
  culvertUnder,
  patch,
  series,
  weirAcross,
} from '../../../solver/verify/channel';
import { mean } from '../../../solver/verify/measure';
import { DEGREES, MM_PER_HOUR, expectClose, expectSound, graded, inflow, rainOn } from './support';

describe.each(DEGREES)('faults of other flood models, at degree %i', (degree) => {
  const solver = { degree };

  it('holds exactly ∫Q dt from the first step, when the initial level is far below the bed', () => {
    const run = new ChannelRun({
      size: [100, 20],
      cells: [12, 4],
      warp: graded(100),
      bed: (x, y) => 50 - 0.01 * x + 0.1 * Math.abs(y - 10),
      level: () => -1000,
      manning: 0.03,
      sides: {
        west: inflow([
          [0, 0],
          [10, 5],
          [25, 0],
        ]),
      },
      solver,
    });
    const { simulation } = run;
    const integral = (t) => (t < 10 ? t ** 2 / 4 : 62.5 - Math.max(0, 25 - t) ** 2 / 6);
    expect(simulation.totals().volume).toBe(0);
    while (simulation.time < 40) {
      simulation.advance(40);
      expectClose(simulation.totals().volume, integral(simulation.time), 1e-12);
    }
    expectSound(run);
    expect(simulation.tally().warnings).toEqual([]);
  });

  // Degree 0 is a staircase, and needs cells in which the bed falls by a small share of the depth.
  it.each(degree === 0 ? [0.002] : [0.002, 0.05])(
    'takes a steady inflow down a dry slope of %f at normal depth',
    (slope) => {
      const run = new ChannelRun({
        size: [200, 10],
        cells: [degree === 0 ? 40 : 20, 1],
        bed: (x) => slope * (200 - x),
        manning: 0.03,
        sides: { west: inflow(5), east: { type: 'normalDepth', slope } },
        solver,
      }).to(slope < 0.01 ? 1200 : 200);
      const depth = ((0.5 * 0.03) / Math.sqrt(slope)) ** 0.6;
      const along = Array.from({ length: 97 }, (_, i) => run.at(100 + (20 * (i + 0.5)) / 97).depth);
      expectClose(mean(along), depth, 0.01);
      const critical = Math.cbrt(GRAVITY * 0.5);
      expect(run.simulation.tally().maxSpeed).toBeLessThan(1.5 * Math.max(critical, 0.5 / depth));
      expectSound(run);
    },
  );

  it('counts a drizzle on a deep lake, which stays still', () => {
    const run = new ChannelRun({
      size: [4000, 1000],
      cells: [8, 2],
      warp: graded(4000),
      bed: (x, y) => -100 + 0.01 * x + 0.005 * y,
      level: () => 0,
      solver,
      more: (mesh) => ({ rain: rainOn(mesh, 0.1 * MM_PER_HOUR) }),
    }).to(3600);
    expectClose(run.simulation.tally().rain, 400, 1e-12);
    expectClose(run.at(1234).level, 1e-4, 1e-3);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(1e-7);
    expect(run.simulation.tally().warnings).toEqual([]);
    expectSound(run);
  });

  it('gives the kinematic hydrograph of rain on a plane of 30°', () => {
    const [slope, rate] = [Math.tan(Math.PI / 6), 100 * MM_PER_HOUR];
    const run = new ChannelRun({
      size: [100, 2],
      cells: [50, 1],
      bed: (x) => slope * (100 - x),
      manning: 0.03,
      sides: { east: { type: 'free' } },
      solver,
      more: (mesh) => ({
        rain: rainOn(mesh, [
          [300, rate],
          [300.001, 0],
        ]),
      }),
    });
    const flow = (depth) => (Math.sqrt(slope) / 0.03) * depth ** (5 / 3);
    const outflowAt = (time) => -run.to(time - 1).discharge('boundaries', 0, 2) / 2;
    const steady = 100 * rate;
    const expectFlow = (time, expected) =>
      expect(Math.abs(outflowAt(time) - expected)).toBeLessThan(0.03 * steady);
    for (const time of [30, 60, 90, 120]) expectFlow(time, flow(rate * time));
    expectFlow(290, steady);
    // When the rain stops, each depth runs on from where it stood at 5/3 of its speed. Degree 0
    // smears that by some 6% of the peak in these cells.
    for (const depth of degree > 0 ? [3e-3, 2e-3, 1e-3] : []) {
      const travel = (100 - flow(depth) / rate) / ((5 / 3) * (flow(depth) / depth));
      expectFlow(300 + travel, flow(depth));
    }
    expectSound(run);
  });

  const drains = {
    pump: (mesh) => ({
      structures: [{ type: 'pump', name: 'p', from: patch(mesh), discharge: series(2) }],
    }),
    ground(mesh) {
      const { cells, areas } = patch(mesh);
      const [initial, continuing] = [0, 0.005].map((value) => areas.map(() => value));
      return { losses: [{ type: 'initialContinuing', cells, initial, continuing }] };
    },
  };

  it.each(Object.keys(drains))('lets momentum leave with the water that the %s takes', (drain) => {
    const run = new ChannelRun({
      size: [20, 20],
      cells: [4, 4],
      periodic: ['x', 'y'],
      level: () => 0.5,
      velocity: () => [1, 0],
      solver,
      more: drains[drain],
    }).to(90);
    expectClose(run.at(7).depth, 0.05, 1e-9);
    expectClose(run.at(7).u, 1, 1e-9);
    run.to(150);
    expect(run.at(7).depth).toBeLessThan(2e-6);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(1.001);
    expectSound(run);
  });

  it('keeps speeds bounded while a pump empties a sloshing bowl', () => {
    const run = new ChannelRun({
      size: [20, 20],
      cells: [10, 10],
      bed: (x, y) => ((x - 10) ** 2 + (y - 10) ** 2) / 100,
      level: () => 0.5,
      velocity: () => [0.5, 0],
      manning: 0.02,
      solver,
      more(mesh) {
        const from = patch(mesh, (x, y) => Math.hypot(x - 10, y - 10) < 2);
        return { structures: [{ type: 'pump', name: 'p', from, discharge: series(1) }] };
      },
    }).to(150);
    expect(run.simulation.totals().volume).toBeLessThan(0.4);
    expect(run.simulation.tally().warnings).toEqual([
      expect.stringMatching(/Pump "p" cannot draw/),
    ]);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(Math.sqrt(2 * GRAVITY * 0.5 + 0.25));
    expectSound(run);
  });

  it('moves nothing through a weir and a culvert between equal levels on a sloping bed', () => {
    const run = new ChannelRun({
      size: [40, 12],
      cells: [10, 4],
      bed: (x, y) => 0.02 * x + 0.2 * y,
      level: () => 1.7,
      manning: 0.03,
      solver,
      more: (mesh) => ({
        structures: [weirAcross(mesh, 20, 1), culvertUnder(mesh, 20, 8, { inverts: [0.3, 0.5] })],
      }),
    }).to(200);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(1e-10);
    for (const volume of run.simulation.passed().structures)
      expect(Math.abs(volume)).toBeLessThan(1e-9);
  });
});

it.each(DEGREES)(
  'loses the same head in a contraction at a tenth of the step, at degree %i',
  (degree) => {
    const channel = {
      size: [60, 10],
      cells: [15, 3],
      warp: (x, y) => [x, 5 + (y - 5) * (1 - 0.5 * Math.exp(-(((x - 30) / 8) ** 2)))],
      level: () => 1,
      velocity: () => [0.6, 0],
      manning: 0.03,
      sides: { west: inflow(6), east: { type: 'wave' } },
    };
    const headLoss = (run) => {
      const [up, down] = [run.at(6), run.at(54)];
      return up.level - down.level + (up.u ** 2 - down.u ** 2) / (2 * GRAVITY);
    };
    const usual = new ChannelRun({ ...channel, solver: { degree } }).to(150);
    const timeStep = 150 / usual.simulation.tally().steps / 10;
    // From the steady flow, for as long as a wave takes to cross the channel three times.
    const start = usual.simulation.water();
    const fine = new ChannelRun({
      ...channel,
      solver: { degree, timeStep },
      more: () => ({ start }),
    }).to(60);
    expectClose(headLoss(usual), headLoss(fine), 0.02);
  },
);
