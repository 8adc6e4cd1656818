import { describe, expect, it } from 'vitest';
import { ChannelRun, GRAVITY, section, series } from '../../../solver/verify/channel';
import { DEGREES, expectClose, expectSound, graded, heldLevel, inflow } from './support';

const rating = (levels, discharges) => ({
  type: 'rating',
  rating: { levels: Float64Array.from(levels), discharges: Float64Array.from(discharges) },
});

describe.each(DEGREES)('boundaries at degree %i', (degree) => {
  const solver = { degree };
  const basin = { size: [40, 4], cells: [10, 1], manning: 0.03, solver };

  it.each([
    ['level', heldLevel(101.3)],
    ['wave', { type: 'wave', level: series(101.3) }],
    ['discharge', inflow(0)],
    ['rating', rating([102, 103], [0, 5])],
    ['free', { type: 'free' }],
  ])('leaves a lake with a dry bank at rest behind a %s boundary', (_, east) => {
    const run = new ChannelRun({
      ...basin,
      size: [40, 20],
      cells: [5, 5],
      bed: (x, y) => 100 + 0.002 * x + 0.11 * y,
      level: () => 101.3,
      sides: { east },
    }).to(200);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(1e-9);
    expect(run.simulation.tally().warnings).toEqual([]);
  });

  it('floods and drains a dry beach as the level comes and goes', () => {
    const run = new ChannelRun({
      ...basin,
      bed: (x) => x / 40,
      sides: {
        west: heldLevel([
          [0, -0.5],
          [300, 0.7],
          [600, 0.7],
          [900, -0.5],
        ]),
      },
    });
    expectClose(run.to(600).simulation.totals().volume, (4 * 28 * 0.7) / 2, 0.02);
    expect(run.to(1200).simulation.totals().volume).toBeLessThan(0.1);
    expect(run.simulation.tally().maxSpeed).toBeLessThan(1);
    expect(run.simulation.tally().warnings).toEqual([
      expect.stringMatching(/"west" has its level below the bed/),
    ]);
    expectSound(run);
  });

  it('shares a discharge by conveyance', () => {
    const run = new ChannelRun({
      size: [20, 10],
      cells: [2, 2],
      level: () => 2,
      sides: { west: inflow(1), east: heldLevel(2) },
      solver,
      more: (mesh) => ({
        manning: new Float64Array(8).map((_, cell) => (cell < 4 ? 0.02 : 0.06)),
        flowLines: Array.from(mesh.sides.get('west'), (edge) => ({
          name: '',
          edges: Int32Array.of(edge),
        })),
      }),
    }).to(10);
    const volumes = run.simulation.passed().flowLines.sort((a, b) => a - b);
    expectClose(volumes[0], -7.5, 1e-9);
    expectClose(volumes[1], -2.5, 1e-9);
  });

  it('draws a negative discharge until the water runs out, and then says so', () => {
    const run = new ChannelRun({ ...basin, level: () => 1, sides: { west: inflow(-0.5) } }).to(100);
    expectClose(run.simulation.tally().outflow, 50, 1e-12);
    expect(run.simulation.tally().warnings).toEqual([]);
    expect(run.to(500).simulation.tally().warnings).toEqual([expect.stringMatching(/cannot draw/)]);
    expectSound(run);
  });

  it('settles on its rating, and warns when the flow passes the end of it', () => {
    const run = new ChannelRun({
      ...basin,
      bed: () => 10,
      sides: {
        west: inflow([
          [800, 2],
          [810, 4],
        ]),
        east: rating([10.5, 10.8, 11.2], [0, 1, 3]),
      },
    });
    expectClose(run.to(800).at(39.99).level - 10, 1, 0.005);
    expect(run.simulation.tally().warnings).toEqual([]);
    expectClose(run.to(1400).at(39.99).level - 10, 1.4, 0.005);
    expect(run.simulation.tally().warnings).toEqual([expect.stringMatching(/exceeds its rating/)]);
    expectSound(run);
  });

  it('holds a tide that varies along the line', () => {
    const ends = (mesh, value) =>
      Float64Array.from(
        [...mesh.sides.get('west')].flatMap((edge) =>
          [edge, edge - (edge % 3) + ((edge + 1) % 3)].map((corner) =>
            value(mesh.y[mesh.triangles[corner]]),
          ),
        ),
      );
    const [amplitude, phase] = [(y) => 0.2 + y / 2e5, (y) => y / 4e4];
    const run = new ChannelRun({
      size: [1000, 20000],
      cells: [2, 10],
      bed: () => -5,
      level: () => 0,
      manning: 0.03,
      solver,
      more(mesh) {
        const constituents = [
          { period: 44714, amplitude: ends(mesh, amplitude), phase: ends(mesh, phase) },
        ];
        const tide = { constituents, ramp: 10000 };
        return {
          boundaries: [{ ...heldLevel(0), name: 'sea', edges: mesh.sides.get('west'), tide }],
        };
      },
    });
    for (const time of [15000, 22000, 33000]) {
      for (const y of [5000, 15000]) {
        const expected = amplitude(y) * Math.cos((2 * Math.PI * time) / 44714 - phase(y));
        expect(Math.abs(run.to(time).at(1, y).level - expected)).toBeLessThan(0.005);
      }
    }
    expectSound(run);
  });

  it("lets a dam break's bore out of a free boundary", () => {
    const run = new ChannelRun({
      size: [100, 1],
      cells: [100, 1],
      level: (x) => (x < 70 ? 2 : 1),
      sides: { east: { type: 'free' } },
      solver,
    });
    const plateau = Array.from({ length: 200 }, (_, i) => run.to(5).at(65 + i / 7).depth);
    expect(Math.max(...plateau)).toBeLessThan(1.02 * 1.4538);
    run.to(12);
    // Stoker's plateau for depths of 2 m and 1 m.
    expectClose(run.at(92).depth, 1.4538, 0.03);
    expectSound(run);
  });

  it('warns when a free boundary backs the water up', () => {
    const run = new ChannelRun({ ...basin, sides: { west: inflow(1), east: { type: 'free' } } }).to(
      200,
    );
    expect(run.simulation.tally().warnings).toEqual([expect.stringMatching(/back up/)]);
  });

  it('warns when a free boundary drains a lake', () => {
    const lake = { ...basin, bed: (x) => -x / 100, level: () => 1 };
    const run = new ChannelRun({ ...lake, sides: { east: { type: 'free' } } }).to(1);
    expect(run.simulation.tally().warnings).toEqual([expect.stringMatching(/will drain/)]);
  });

  it.for([
    [1e-12, []],
    [0.01, [expect.stringMatching(/below the bed/)]],
  ])('tells a rating that starts %f m under the bed from rounding', ([under, warnings]) => {
    const east = rating([10 - under, 11], [0, 1]);
    const run = new ChannelRun({ ...basin, bed: () => 10, sides: { east } }).to(1);
    expect(run.simulation.tally().warnings).toEqual(warnings);
  });

  it("passes Ritter's discharge over a fall", () => {
    const run = new ChannelRun({
      size: [100, 1],
      cells: [100, 1],
      level: () => 1,
      sides: { east: heldLevel(-1) },
      solver,
    });
    expectClose(-run.to(10).discharge('boundaries', 0, 10), (8 / 27) * Math.sqrt(GRAVITY), 0.02);
  });

  it('closes the budget of the water behind each flow line, across classes of steps', () => {
    const warp = graded(100);
    const lines = [20, 40, 60, 80].map((x) => warp(x, 0)[0]);
    const run = new ChannelRun({
      size: [100, 40],
      cells: [10, 2],
      warp,
      bed: (x) => -0.002 * x,
      manning: 0.03,
      sides: {
        west: inflow([
          [0, 30],
          [60, 0],
        ]),
      },
      solver,
      more: (mesh) => ({ flowLines: lines.map((x) => ({ name: '', edges: section(mesh, x) })) }),
    }).to(60);
    const { passed, water } = run.simulation;
    const start = water();
    lines.forEach((x, line) => {
      const { mesh } = run.model;
      const beyond = (node) =>
        mesh.triangles
          .subarray(3 * Math.floor(node / start.nodesPerCell))
          .subarray(0, 3)
          .some((n) => mesh.x[n] > x + 1e-6);
      const depth = start.depth.map((value, node) => (beyond(node) ? value : 0));
      const part = new ChannelRun({
        size: [100, 40],
        cells: [10, 2],
        warp,
        bed: (x) => -0.002 * x,
        solver,
        more: () => ({ start: { ...start, depth } }),
      });
      expectClose(passed().flowLines[line], part.simulation.totals().volume, 1e-10);
    });
  });
});
