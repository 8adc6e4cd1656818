/** Malpasset from the command line, against TELEMAC and against itself. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openRun } from '../../solver/results/reader';
import { rootMeanSquare } from '../../solver/verify/measure';
import { CLI } from '../support/cli';
import { writeMalpasset } from '../support/malpasset';
import { recordMarks, scoreMalpasset } from '../support/malpasset-score';
import { inScratchFolder, runProgram } from './peers/peer';
import { runTelemacMalpasset, whyNoTelemac } from './peers/telemac';
import { atMost, digits, note, seconds, timesFaster } from './table';

const PRINT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.log("maxRSS",process.resourceUsage().maxRSS))';

function run(solver, threads) {
  return inScratchFolder(async (folder) => {
    const out = join(folder, 'results');
    const project = writeMalpasset(folder, { solver });
    const command = ['--import', PRINT_MEMORY, CLI, 'run', project, '--out', out];
    const printed = await runProgram(
      process.execPath,
      [...command, '--threads', `${threads}`],
      folder,
    );
    const results = await openRun(out);
    const marks = await recordMarks(results);
    const summary = await results.summary();
    return {
      summary,
      marks,
      seconds: summary.solverSeconds,
      score: scoreMalpasset(marks),
      megabytes: Number(printed.match(/maxRSS (\d+)/)[1]) / 1000,
      gauges: readFileSync(join(out, 'gauges.csv'), 'utf8'),
    };
  });
}

const runs = new Map();

/** Each run is made once, however many benchmarks ask for it. */
function once(solver, threads = 1) {
  const key = JSON.stringify([solver, threads]);
  if (!runs.has(key)) runs.set(key, run(solver, threads));
  return runs.get(key);
}

const describe = (name, time, { gaugeRmse, policeRmse, aToB, aToC }) =>
  note(
    name,
    `${seconds(time)}; RMSE ${digits(gaugeRmse)} m at the gauges and ${digits(policeRmse)} m at ` +
      `the police marks; travel times ${Math.round(aToB)} s and ${Math.round(aToC)} s`,
  );

/** @param slack the metres by which our RMSE may exceed TELEMAC's */
async function* race(degree, scheme, peerName, factor, slack) {
  const ours = await once({ degree });
  const name = `Malpasset, degree ${degree}`;
  yield describe(name, ours.seconds, ours.score);
  const absent = whyNoTelemac();
  if (absent) return yield note(peerName, absent);
  const theirs = await runTelemacMalpasset(scheme);
  const score = scoreMalpasset(theirs);
  yield describe(peerName, theirs.seconds, score);
  yield timesFaster(`${name}, against ${peerName}`, ours.seconds, theirs.seconds, factor);
  yield atMost(`${name}, RMSE at the gauges`, ours.score.gaugeRmse, score.gaugeRmse + slack, ' m');
  yield atMost(`${name}, RMSE at the marks`, ours.score.policeRmse, score.policeRmse + slack, ' m');
}

export async function* degreeOne() {
  yield* race(1, 'finiteElements', "TELEMAC's finite elements", 1, 0);
  const { score, summary } = await once({ degree: 1 });
  yield atMost('Malpasset, error in travel time', 100 * score.travelError, 12, '%');
  yield atMost('Malpasset, volume error', Math.abs(summary.volume.relativeError), 1e-11);
  yield atMost('Malpasset, greatest speed', summary.maxSpeed, 45, ' m/s');
  yield note('Malpasset, least depth', `${summary.minDepth} m`);
}

export const degreeZero = () => race(0, 'hllc', "TELEMAC's HLLC", 10, 1);

export async function* twoThreads() {
  const [one, two] = [await once({ degree: 1 }), await once({ degree: 1 }, 2)];
  yield timesFaster('Malpasset, two threads against one', two.seconds, one.seconds, 1.7);
  const same = one.gauges === two.gauges;
  yield {
    name: 'Malpasset, gauges on two threads',
    bar: 'the same',
    measured: same ? 'the same' : 'different',
    met: same,
  };
  yield atMost(
    'Malpasset, memory of the command',
    Math.max(one.megabytes, two.megabytes),
    400,
    ' MB',
  );
}

export async function* localSteps() {
  const local = await once({ degree: 1 });
  const global = await once({ degree: 1, localTimeStepping: false });
  yield describe('Malpasset, global steps', global.seconds, global.score);
  yield timesFaster('Malpasset, local against global steps', local.seconds, global.seconds, 3);
  const marks = Object.keys(local.marks.peakLevels).filter((name) => /^[GP]/.test(name));
  const gaps = marks.map((name) => local.marks.peakLevels[name] - global.marks.peakLevels[name]);
  yield atMost('Their peak levels, RMS difference', rootMeanSquare(gaps), 0.2, ' m');
  const shifts = ['aToB', 'aToC'].map((leg) => Math.abs(local.score[leg] / global.score[leg] - 1));
  yield atMost('Their travel times, difference', 100 * Math.max(...shifts), 1, '%');
}

/** How the result depends on the eddy viscosity. The time is that of two threads. */
export async function* viscosity() {
  for (const eddyViscosity of [0, 2]) {
    const { seconds, score } = await once({ degree: 1, eddyViscosity }, 2);
    yield describe(`Malpasset, eddy viscosity ${eddyViscosity}`, seconds, score);
  }
}
