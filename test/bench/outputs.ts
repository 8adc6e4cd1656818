/**
 * What frames, envelopes and checkpoints add to Malpasset: npx tsx test/bench/outputs.ts [DEGREE] [END]
 *
 * A shared machine's speed drifts by more than that, so each part is timed against its own neighbour.
 */
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { writeMalpasset } from '../support/malpasset';
import { inScratchFolder } from './peers/peer';
import { atMost, digits, formatRow, note, timed } from './table';

/** Far more often than a run's own minute, so that a short run has its share. */
const CHECKPOINT_SECONDS = 10;

// Kernels that are emitted while `withoutEnvelopes` is set keep none.
registerHooks({
  load: (url, context, next) =>
    url.endsWith('/kernels/envelope.ts')
      ? {
          format: 'module',
          shortCircuit: true,
          source: `import { keepEnvelopes as keep } from '${url}?real';
            export const keepEnvelopes = (...given) => globalThis.withoutEnvelopes || keep(...given);`,
        }
      : next(url, context),
});
const { Stepper } = await import('../../solver/engine/stepper');
const { buildModel } = await import('../../solver/project/build');
const { loadProject } = await import('../../solver/project/load');
const { runProject } = await import('../../solver/results/run');
const { createSimulation } = await import('../../solver/results/simulate');
const { runTo } = await import('../../solver/verify/measure');

/** Two simulations take turns, a second at a time. */
async function envelopeRatio(project: string) {
  const { model } = await buildModel(await loadProject(project));
  const simulations = [true, false].map((bare) => {
    globalThis.withoutEnvelopes = bare;
    return createSimulation(model, { threads: 1 });
  });
  const times = [0, 0];
  for (let time = 1; time <= model.time.end; time++) {
    simulations.forEach((simulation, i) => (times[i] += timed(() => runTo(simulation, time))));
  }
  const [bare, whole] = simulations.map((one) => one.envelopes().maxDepth.some(Boolean));
  if (bare || !whole) throw new Error('Just one of the two must keep envelopes.');
  return times[1] / times[0];
}

/** A whole run, over the part of it that is spent in stepping. */
async function writingRatio(project: string) {
  const { advance } = Stepper.prototype;
  let stepping = 0;
  Stepper.prototype.advance = function (target) {
    stepping += timed(() => advance.call(this, target));
  };
  const out = join(project, '../results');
  const options = { out, threads: 1, checkpointEvery: CHECKPOINT_SECONDS };
  return (await runProject(project, options)).summary.solverSeconds / stepping;
}

const [degree = 1, end = 1000] = process.argv.slice(2).map(Number);
const [envelopes, writing] = await inScratchFolder(async (folder) => {
  const project = writeMalpasset(folder, { solver: { degree }, time: { end } });
  return [await envelopeRatio(project), await writingRatio(project)];
});
const added = [envelopes, writing].map((ratio) => `${digits(100 * (ratio - 1))}%`);
const verdict = atMost('Together they add', 100 * (envelopes * writing - 1), 15, '%');
console.log(formatRow(note('Envelopes, and frames with checkpoints, add', added.join(' and '))));
console.log(formatRow(verdict));
if (!verdict.met) process.exitCode = 1;
