/** Large meshes, and more threads than cores. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { buildModel } from '../../solver/project/build';
import { loadProject } from '../../solver/project/load';
import { createSimulation } from '../../solver/results/simulate';
import { runTo } from '../../solver/verify/measure';
import { writeMalpasset } from '../support/malpasset';
import { inScratchFolder, runProgram } from './peers/peer';
import { atMost, digits, note, timed } from './table';

async function costOf(n) {
  const script = join(import.meta.dirname, 'large-mesh.ts');
  const options = ['--expose-gc', '--import', 'tsx', script, String(n)];
  return JSON.parse(await runProgram(process.execPath, options, process.cwd()));
}

export async function* largeMesh() {
  const [small, large] = [await costOf(224), await costOf(708)];
  const [few, many] = [small, large].map(({ step, triangles }) => (1e9 * step) / triangles);
  yield note(
    '100,000 and 1,000,000 wet triangles',
    `${digits(few)} and ${digits(many)} ns a triangle and step`,
  );
  yield atMost('The larger over the smaller', many / few, 1.5);
  yield atMost('Memory of a triangle at degree 1', large.bytes / large.triangles, 1000, ' bytes');
  yield atMost('The longest cycle, for which a stop waits', large.cycle, 1, ' s');
  yield atMost('Set-up', large.setUp / large.step, 200, ' steps');
}

export async function* crowdedThreads() {
  const cores = availableParallelism();
  const { model } = await inScratchFolder(async (folder) =>
    buildModel(await loadProject(writeMalpasset(folder))),
  );
  const [fitting, crowded] = [cores, 4 * cores].map((threads) => {
    const simulation = createSimulation(model, { threads });
    const time = timed(() => {
      for (let second = 1; second <= 300; second++) runTo(simulation, second);
    });
    simulation.dispose();
    return time;
  });
  yield atMost(`Malpasset to 300 s, ${4 * cores} threads over ${cores}`, crowded / fitting, 1.3);
}
