import { describe, expect, it } from 'vitest';
import { centroid } from '../../../solver/mesh/mesh';
import {
  ChannelRun,
  GRAVITY,
  culvertUnder,
  patch,
  section,
  series,
  weirAcross,
} from '../../../solver/verify/channel';
import {
  DEGREES,
  MM_PER_HOUR,
  expectClose,
  expectSound,
  heldLevel,
  inflow,
  rainOn,
} from './support';

describe.each(DEGREES)('structures at degree %i', (degree) => {
  const solver = { degree };
  const tanks = { size: [20, 8], cells: [8, 4], manning: 0.03, solver };
  const behind = (west, east) => (x) => (x < 10 ? west : east);

  it('keeps the land behind a levee dry, and the lake before it still, up to the crest', () => {
    const run = new ChannelRun({
      ...tanks,
      bed: (x, y) => 0.25 * y - 0.03 * x,
      level: behind(0.999, -5),
      more: (mesh) => ({ structures: [weirAcross(mesh, 10, 1)] }),
    }).to(100);
    expect(run.simulation.passed().structures).toEqual([0]);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(1e-10);
  });

  it('drains a tank backwards over a weir as its equation says', () => {
    const run = new ChannelRun({
      ...tanks,
      level: behind(0, 3.2),
      more: (mesh) => ({ structures: [weirAcross(mesh, 10, 3)] }),
    }).to(40);
    const head = (0.2 ** -0.5 + (1.705 * 40) / (2 * 10)) ** -2;
    expectClose(run.simulation.passed().structures[0], -80 * (0.2 - head), 0.02);
    expectSound(run);
  });

  it.each([
    ['weir', (mesh) => [weirAcross(mesh, 10, 0.5)]],
    ['culvert', (mesh) => [culvertUnder(mesh, 10, 2.5, { barrels: 4 }), weirAcross(mesh, 10, 5)]],
  ])('brings two tanks to one level through a %s, with no chatter', (_, structures) => {
    const run = new ChannelRun({
      ...tanks,
      level: behind(1.6, 1.4),
      more: (mesh) => ({ structures: structures(mesh) }),
    }).to(300);
    expectClose(run.simulation.passed().structures[0], 8, 0.1);
    // A seiche may remain, which turns every few seconds. Chatter turns at every step.
    const flows = Array.from({ length: 200 }, () => run.discharge('structures', 0, 0.1));
    const turns = flows.filter((flow, i) => (flow - flows[i - 1]) * (flows[i + 1] - flow) < -1e-16);
    expect(turns.length).toBeLessThan(25);
    expectSound(run);
  });

  it('shuts a flap against the tide', () => {
    const passed = (level) =>
      new ChannelRun({
        ...tanks,
        level,
        more: (mesh) => ({
          structures: [culvertUnder(mesh, 10, 2.5, { flap: true }), weirAcross(mesh, 10, 5)],
        }),
      })
        .to(300)
        .simulation.passed().structures[0];
    expect(passed(behind(0, 2))).toBe(0);
    expectClose(passed(behind(2, 0)), 80, 0.02);
  });

  it('cycles a pump between its levels', () => {
    const run = new ChannelRun({
      ...tanks,
      level: behind(0.55, 0),
      sides: { west: inflow(0.1) },
      more(mesh) {
        const [from, to] = [patch(mesh, (x) => x < 10), patch(mesh, (x) => x > 18)];
        const pump = {
          type: 'pump',
          name: 'p',
          from,
          to,
          discharge: series(0.5),
          levels: { start: 0.6, stop: 0.5 },
        };
        return { structures: [pump, weirAcross(mesh, 10, 5)] };
      },
    });
    // It starts at 40 s, runs for 20 s, and rests for 80 s.
    const pumped = (time) => run.to(time).simulation.passed().structures[0];
    expect(pumped(39)).toBe(0);
    expectClose(pumped(135), 10, 0.03);
    expectClose(pumped(230), 20, 0.03);
    expect(run.simulation.tally().warnings).toEqual([]);
    expect(run.simulation.tally().outflow).toBe(0);
    expectSound(run);
  });

  it.each([{ time: 50 }, { level: 5.5 }])('opens a breach at %o, and widens it', (trigger) => {
    const breach = {
      centre: 3.3,
      trigger,
      bottom: 5,
      initialWidth: 0.5,
      width: 2.5,
      duration: 200,
    };
    const run = new ChannelRun({
      ...tanks,
      level: behind(5.4, 0),
      sides: {
        west: heldLevel([
          [40, 5.4],
          [60, 5.6],
        ]),
        east: heldLevel(-1),
      },
      more: (mesh) => ({ structures: [weirAcross(mesh, 10, 5.7, [breach])] }),
    });
    expect(run.to(44).simulation.passed().structures).toEqual([0]);
    const expected = (width, floor) => 1.705 * width * (run.at(9.9, 3.3).level - floor) ** 1.5;
    expectClose(run.to(199).discharge('structures', 0, 2), expected(2, 5.175), 0.06);
    expectClose(
      run.to(400).discharge('structures', 0, 2),
      expected(2.5, 5),
      degree > 0 ? 0.02 : 0.05,
    );
    expectSound(run);
  });

  it("passes Ritter's discharge when a breach takes a whole dam away", () => {
    const breach = {
      centre: 0.5,
      trigger: { time: 1 },
      bottom: -1,
      initialWidth: 1,
      width: 1,
      duration: 0,
    };
    const run = new ChannelRun({
      size: [100, 1],
      cells: [100, 1],
      level: (x) => (x < 50 ? 1 : 0),
      solver,
      more: (mesh) => ({ structures: [weirAcross(mesh, 50, 2, [breach])] }),
    });
    expectClose(run.to(6).discharge('structures', 0, 4), (8 / 27) * Math.sqrt(GRAVITY), 0.03);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(2 * Math.sqrt(GRAVITY));
    expectSound(run);
  });

  const everything = {
    size: [120, 60],
    cells: [16, 8],
    warp: (x, y) => [x, (60 * Math.expm1(y / 30)) / Math.expm1(2)],
    bed: (x, y) => 0.02 * y - 0.01 * x + 0.2 * Math.sin(x / 7) * Math.cos(y / 5),
    level: (x) => (x < 60 ? 0.2 : -0.8),
    sides: {
      west: inflow([
        [0, 0],
        [20, 30],
      ]),
      east: { type: 'normalDepth', slope: 0.01 },
      north: { type: 'free' },
    },
    solver,
    more(mesh) {
      const { cells, areas } = patch(mesh);
      const half = (odd, value) => areas.map((_, cell) => (cell % 2 === odd ? value : 0));
      const breach = {
        centre: 20,
        trigger: { level: 0.25 },
        bottom: -1,
        initialWidth: 1,
        width: 9,
        duration: 9,
      };
      const from = patch(mesh, (x, y) => Math.abs(x - 58) < 6 && y < 9);
      return {
        chezy: half(0, 30),
        nikuradse: half(1, 0.1),
        rain: rainOn(
          mesh,
          [
            [0, 0],
            [30, 300 * MM_PER_HOUR],
          ],
          (x) => x > 40,
        ),
        losses: [
          { type: 'initialContinuing', cells, initial: half(0, 1e-3), continuing: half(1, 1e-5) },
        ],
        sources: [
          {
            name: 's',
            patch: patch(mesh, (x, y) => x > 90 && y > 30),
            discharge: series([
              [0, 2],
              [40, -2],
            ]),
          },
        ],
        structures: [
          weirAcross(mesh, 60, 0.3, [breach]),
          culvertUnder(mesh, 60, 4, { inverts: [-0.5, -0.6] }),
          { type: 'pump', name: 'p', from, discharge: series(3) },
        ],
        coriolis: 1e-4,
        wind: { u: series(10), v: series(-15) },
        flowLines: [{ name: 'crest', edges: section(mesh, 60) }],
      };
    },
  };

  it('gives the same bits on any number of threads, with every process at work', () => {
    const [one, three] = [1, 3].map((threads) => {
      const run = new ChannelRun(everything, threads);
      try {
        expectSound(run.to(40));
        const { simulation } = run;
        return {
          water: simulation.water(),
          tally: simulation.tally(),
          passed: simulation.passed(),
        };
      } finally {
        run.simulation.dispose();
      }
    });
    expect(three).toEqual(one);
    expectClose(one.passed.flowLines[0], one.passed.structures[0], 1e-12);
    for (const volume of Object.values(one.passed).flat()) expect(volume).not.toBe(0);
  });

  it.each([
    ['a flood', everything],
    ['a lake on a curved bed', { ...everything, level: () => 9, sides: {}, more: undefined }],
  ])('starts again from the water of %s', (_, channel) => {
    const first = new ChannelRun(channel).to(20);
    const start = first.simulation.water();
    const second = new ChannelRun({
      ...channel,
      level: undefined,
      more: (mesh) => ({ ...channel.more?.(mesh), start }),
    });
    const [before, after] = [first, second].map(({ simulation }) => simulation.totals());
    expectClose(after.volume, before.volume, 1e-10);
    expect(after.momentumX).toBeCloseTo(before.momentumX, 6);
    const place = centroid(first.model.mesh, 5);
    expect(first.at(...place).depth).toBeGreaterThan(0.1);
    expect(second.at(...place).level).toBeCloseTo(first.at(...place).level, 9);
  });
});
