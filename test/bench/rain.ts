// An hour of 50 mm/h on the Malpasset mesh, against its dam break: npx tsx test/bench/rain.ts [SECONDS]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KERNEL } from '../../solver/engine/kernels/program';
import { SINGLE_STAGE, stagesOf } from '../../solver/engine/runge-kutta';
import { Crew } from '../../solver/engine/threads';
import { centroid, triangleArea, type TriangleMesh } from '../../solver/mesh/mesh';
import type { Model } from '../../solver/model/model';
import { SPEED_DEPTH, type Frame } from '../../solver/model/simulation';
import { buildModel } from '../../solver/project/build';
import { loadProject } from '../../solver/project/load';
import { createSimulation } from '../../solver/results/simulate';
import { volumeBudget } from '../../solver/results/summary';
import { writeMalpasset } from '../support/malpasset';

const END = Number(process.argv[2] ?? 3600);
const SAMPLES = 12;
const BAR_COST = 2;
/** In m/s. Slower water may be coasting through a pond, where there is no slope at all. */
const NOTABLE_SPEED = 0.5;

/** Counts the triangles that each stage updates. The engine works on blocks of two. */
let triangleStages = 0;
const updates = new Set([...stagesOf(1), SINGLE_STAGE].map((_, stage) => KERNEL.update(stage)));
const { run } = Crew.prototype;
Crew.prototype.run = function (kernel, list, blocks, ...rest) {
  if (updates.has(kernel)) triangleStages += 2 * blocks;
  return run.call(this, kernel, list, blocks, ...rest);
};

function slopeOf(mesh: TriangleMesh, cell: number, [a, b, c]: number[]): number {
  const [i, j, k] = mesh.triangles.subarray(3 * cell, 3 * cell + 3);
  const along = (axis: Float64Array) =>
    (b - a) * (axis[k] - axis[i]) - (c - a) * (axis[j] - axis[i]);
  return Math.hypot(along(mesh.x), along(mesh.y)) / (2 * triangleArea(mesh, cell));
}

/**
 * The cell whose speed is the greatest share of Manning's, for the deepest water and the steepest
 * bed or surface among the cells that touch it.
 */
function fastestForItsSlope(model: Model, { time, depth, u, v }: Frame) {
  const mesh = model.mesh as TriangleMesh;
  const cornersOf = (cell: number) => [3 * cell, 3 * cell + 1, 3 * cell + 2];
  const [deepest, steepest] = [0, 1].map(() => new Float64Array(mesh.x.length));
  for (let cell = 0; cell < model.manning.length; cell++) {
    const corners = cornersOf(cell);
    const bed = corners.map((corner) => model.bed.nodes[mesh.triangles[corner]]);
    const surface = corners.map((corner, j) => bed[j] + depth[corner]);
    const slope = Math.max(slopeOf(mesh, cell, bed), slopeOf(mesh, cell, surface));
    for (const node of corners.map((corner) => mesh.triangles[corner])) {
      deepest[node] = Math.max(deepest[node], ...corners.map((corner) => depth[corner]));
      steepest[node] = Math.max(steepest[node], slope);
    }
  }
  let worst = { share: 0 };
  for (let cell = 0; cell < model.manning.length; cell++) {
    const wet = cornersOf(cell).filter((corner) => depth[corner] > SPEED_DEPTH);
    const speed = Math.max(0, ...wet.map((corner) => Math.hypot(u[corner], v[corner])));
    if (speed < NOTABLE_SPEED) continue;
    const most = (values: Float64Array) =>
      Math.max(...cornersOf(cell).map((corner) => values[mesh.triangles[corner]]));
    const share =
      (speed * model.manning[cell]) / (most(deepest) ** (2 / 3) * Math.sqrt(most(steepest)));
    const found = { share, speed, depth: most(deepest), time, at: centroid(mesh, cell) };
    if (share > worst.share) worst = found;
  }
  return worst;
}

async function measure(overrides: object) {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-bench-'));
  const path = writeMalpasset(folder, { ...overrides, time: { end: END } });
  const { model } = await buildModel(await loadProject(path));
  rmSync(folder, { recursive: true });
  const simulation = createSimulation(model, { threads: 1 });
  const initial = simulation.totals().volume;
  const speeds = [];
  let seconds = 0;
  triangleStages = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const target = (END * sample) / SAMPLES;
    const start = performance.now();
    while (simulation.time < target) simulation.advance(target);
    seconds += (performance.now() - start) / 1000;
    speeds.push(fastestForItsSlope(model, simulation.frame()));
  }
  const { steps, maxSpeed, minDepth, inflow, outflow, rain = 0 } = simulation.tally();
  const final = simulation.totals().volume;
  const budget = volumeBudget({ initial, final, inflow, outflow, rain, infiltration: 0 });
  simulation.dispose();
  const cost = (1e6 * seconds) / triangleStages;
  return {
    figures: { seconds, steps, cost, maxSpeed, minDepth, volumeError: budget.relativeError },
    fastest: speeds.reduce((a, b) => (b.share > a.share ? b : a)),
  };
}

const damBreak = await measure({});
const rain = await measure({ initial: [{ level: 0 }], rain: [{ mmPerHour: 50 }] });
const ratio = rain.figures.cost / damBreak.figures.cost;
console.log('The cost is in microseconds for each triangle that a stage updates.');
console.table({ 'dam break': damBreak.figures, rain: rain.figures });
console.log(`Rain costs ${ratio.toFixed(2)} times as much; the bar is ${BAR_COST}.`);
console.log("The greatest share of Manning's speed under rain; the bar is 1:", rain.fastest);
if (!(ratio <= BAR_COST && rain.fastest.share <= 1 && rain.figures.volumeError < 1e-10))
  process.exitCode = 1;
