/** Prints what a wet mesh of n × n squares costs. It runs alone, so that the memory is its own. */
import { createFastSimulation } from '../../solver/engine/simulation';
import { fastModel } from '../../solver/verify/fast-flows';
import { timed } from './table';

const n = Number(process.argv[2]);
const triangles = 2 * n * n;
const STEPS = Math.ceil(2e7 / triangles);

function residentBytes() {
  globalThis.gc();
  return process.memoryUsage.rss();
}

const before = residentBytes();
const began = performance.now();
const simulation = createFastSimulation(
  await fastModel({
    version: 1,
    mesh: { rectangle: { x: [0, n], y: [0, n], cells: [n, n] } },
    terrain: [{ elevation: '0.2*sin(x/30)*cos(y/40)' }],
    friction: [{ manning: 0.03 }],
    initial: [{ level: `2 + 0.1*cos(pi*x/${n})` }],
    time: { end: 1e4 },
  }),
);
const setUp = (performance.now() - began) / 1000;

// Targets just under a stable step apart make every block take every step.
const takeSteps = (count) => {
  for (let i = 0; i < count; i++) simulation.advance(simulation.time + 0.045);
};
takeSteps(3);
const [start, stepsBefore] = [performance.now(), simulation.tally().steps];
takeSteps(STEPS);
const step = (performance.now() - start) / 1000 / (simulation.tally().steps - stepsBefore);
const bytes = residentBytes() - before;
const cycles = Array.from({ length: 8 }, () => timed(() => simulation.advance(1e4)));
console.log(JSON.stringify({ triangles, setUp, step, bytes, cycle: Math.max(...cycles) }));
