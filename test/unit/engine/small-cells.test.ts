import { expect, it, onTestFinished, vi } from 'vitest';
import { KERNEL } from '../../../solver/engine/kernels/program';
import { Crew } from '../../../solver/engine/threads';
import { buildModel } from '../../../solver/project/build';
import { loadProject } from '../../../solver/project/load';
import { createSimulation } from '../../../solver/results/simulate';
import { ChannelRun, GRAVITY } from '../../../solver/verify/channel';
import { damBreakSolution } from '../../../solver/verify/exact/dam-break';
import { mean } from '../../../solver/verify/measure';
import { writeMalpasset } from '../../support/malpasset';
import { needData } from '../../support/needs';
import { scratchFolder } from '../../support/scratch';
import { MM_PER_HOUR, expectClose, expectSound, inflow, rainOn } from '../physics/support';
import { fastestWater } from './flows';

/** Gives a function for the share of the steps so far that had one stage. */
function watchSteps() {
  const run = vi.spyOn(Crew.prototype, 'run');
  onTestFinished(() => run.mockRestore());
  const blocks = (stage) =>
    run.mock.calls.reduce(
      (sum, [kernel, , n]) => sum + (kernel === KERNEL.update(stage) ? n : 0),
      0,
    );
  return () => blocks(3) / (blocks(3) + blocks(2));
}

/** Cells before `from` are made this many times as long and as wide, so that the rest are small. */
const coarseBefore = (from, times) => (x, y) =>
  x < from ? [from + times * (x - from), times * y] : [x, y];

it('takes one stage in no cell of an even mesh', () => {
  const singleShare = watchSteps();
  new ChannelRun({ size: [50, 4], cells: [25, 2], level: (x) => (x < 24 ? 10 : 0.01) }).to(2);
  expect(singleShare()).toBe(0);
});

it('carries a bore through small cells', () => {
  const singleShare = watchSteps();
  const run = new ChannelRun({
    size: [110, 2],
    cells: [220, 4],
    warp: coarseBefore(10, 12),
    level: (x) => (x < 60 ? 1 : 0.1),
  }).to(10);
  const exact = damBreakSolution({ upstream: 1, downstream: 0.1, gravity: GRAVITY });
  const places = Array.from({ length: 800 }, (_, i) => 20.05 + i / 10);
  const errors = places.map((x) => run.at(x).depth - exact(x - 60, 10).depth);
  const plateau = exact(20, 10).depth;
  const behindBore = places.filter((x) => x > 70).map((x) => run.at(x).depth);
  expect(singleShare()).toBeGreaterThan(0.9);
  expect(mean(errors.map(Math.abs))).toBeLessThan(0.003);
  expect(Math.max(...behindBore) - plateau).toBeLessThan(0.02 * (plateau - 0.1));
  expectSound(run);
});

it('loses the same head in a contraction of small cells as at a tenth of the step', () => {
  const singleShare = watchSteps();
  const narrowed = (x, y) => [x, 5 + (y - 5) * (1 - 0.5 * Math.exp(-(((x - 50) / 8) ** 2)))];
  const channel = {
    size: [80, 10],
    cells: [20, 3],
    warp: (x, y) => coarseBefore(16, 6)(...narrowed(x, y)),
    level: () => 1,
    velocity: (x) => [x < 16 ? 0.1 : 0.6, 0],
    manning: 0.03,
    sides: { west: inflow(6), east: { type: 'wave' } },
  };
  const headLoss = (run) => {
    const [up, down] = [run.at(30), run.at(74)];
    return up.level - down.level + (up.u ** 2 - down.u ** 2) / (2 * GRAVITY);
  };
  const usual = new ChannelRun(channel).to(1500);
  expect(singleShare()).toBeGreaterThan(0.7);
  const timeStep = 1500 / usual.simulation.tally().steps / 10;
  const start = usual.simulation.water();
  const fine = new ChannelRun({ ...channel, solver: { timeStep }, more: () => ({ start }) }).to(
    100,
  );
  expectClose(headLoss(usual), headLoss(fine), 0.02);
  expectSound(usual);
});

it.each([
  [0.05, 0.015],
  [0.577, 0.03],
  [0.577, 0.015],
])('sets off no roll waves in rain on a slope of %d with n = %d', (slope, manning) => {
  const singleShare = watchSteps();
  const rate = 100 * MM_PER_HOUR;
  const run = new ChannelRun({
    size: [104, 2],
    cells: [52, 1],
    warp: coarseBefore(4, 20),
    // The large cells are a lake, behind the crest from which the plane falls.
    bed: (x) => (x < 4 ? slope * 100 - 5 : slope * (104 - x)),
    level: (x) => (x < 4 ? slope * 100 - 1 : -1),
    manning,
    sides: { east: { type: 'free' } },
    more: (mesh) => ({ rain: rainOn(mesh, rate) }),
  }).to(600);
  expect(singleShare()).toBeGreaterThan(0.7);
  for (let i = 0; i < 10; i++) expectClose(-run.discharge('boundaries', 0, 2), 200 * rate, 0.01);
  expectSound(run);
});

it.for([50, 70])(
  'keeps a lake at level %d still in the Malpasset gorge',
  async (level, context) => {
    needData(context, 'cases/malpasset');
    const path = writeMalpasset(scratchFolder(), { initial: [{ level }] });
    const simulation = createSimulation((await buildModel(await loadProject(path))).model, {
      threads: 1,
    });
    while (simulation.tally().steps < 2000) simulation.advance(4000);
    expect(fastestWater(simulation)).toBeLessThan(1e-10);
  },
);
