/**
 * What frames, envelopes and checkpoints add to Malpasset: a whole run against its bare time loop.
 *
 *     npx tsx test/bench/outputs.ts [DEGREE] [END]
 */
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { writeMalpasset } from '../support/malpasset';
import { inScratchFolder, runProgram } from './peers/peer';
import { atMost, formatRow, note, seconds, timed } from './table';

/** Steps to the same output times, and writes nothing. */
async function loop(project: string) {
  const { buildModel } = await import('../../solver/project/build');
  const { loadProject } = await import('../../solver/project/load');
  const { outputTimes } = await import('../../solver/results/schedule');
  const { createSimulation } = await import('../../solver/results/simulate');
  const { model } = await buildModel(await loadProject(project));
  const simulation = createSimulation(model, { threads: 1 });
  const time = timed(() => {
    for (const { time } of outputTimes(model.time))
      while (simulation.time < time) simulation.advance(time);
  });
  return {
    time,
    kept: simulation.envelopes().maxDepth.some(Boolean),
    steps: simulation.tally().steps,
  };
}

const MEASURES = {
  bare(project: string) {
    registerHooks({
      load: (url, context, next) =>
        url.includes('/kernels/envelope.ts')
          ? { format: 'module', source: 'export function keepEnvelopes() {}', shortCircuit: true }
          : next(url, context),
    });
    return loop(project);
  },
  envelopes: loop,
  async whole(project: string) {
    const { runProject } = await import('../../solver/results/run');
    const { summary } = await runProject(project, { out: join(project, '../results'), threads: 1 });
    return { time: summary.solverSeconds, kept: true, steps: summary.steps };
  },
};

export async function* outputs(degree = 1, end = 4000) {
  const [bare, envelopes, whole] = await inScratchFolder(async (folder) => {
    const project = writeMalpasset(folder, { solver: { degree }, time: { end } });
    const found = [];
    for (const measure of Object.keys(MEASURES)) {
      const command = [
        '--import',
        import.meta.resolve('tsx'),
        import.meta.filename,
        measure,
        project,
      ];
      found.push(JSON.parse(await runProgram(process.execPath, command, folder)));
    }
    return found;
  });
  if (bare.kept || !envelopes.kept || bare.steps !== whole.steps) {
    throw new Error('The bare loop must take the same steps, and keep no envelopes.');
  }
  const name = `Malpasset, degree ${degree}`;
  const times = [bare, envelopes, whole].map(({ time }) => seconds(time));
  yield note(`${name}: bare, with envelopes, with all output`, times.join(', '));
  yield atMost(
    `${name}, frames, envelopes and checkpoints add`,
    100 * (whole.time / bare.time - 1),
    15,
    '%',
  );
}

if (process.argv[1] === import.meta.filename) {
  const [first, ...rest] = process.argv.slice(2);
  if (first in MEASURES) console.log(JSON.stringify(await MEASURES[first](rest[0])));
  else
    for await (const row of outputs(...process.argv.slice(2).map(Number)))
      console.log(formatRow(row));
}
