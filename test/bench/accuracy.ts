/** The time to a given error on flows with exact solutions, against ANUGA. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { createFastSimulation } from '../../solver/engine/simulation';
import { BOWL, VORTEX, fastModel } from '../../solver/verify/fast-flows';
import { runTo } from '../../solver/verify/measure';
import { lineChart } from '../../solver/plots/line-chart';
import { toSvg } from '../../solver/plots/svg';
import { runAnugaThacker, runAnugaVortex, whyNoAnuga } from './peers/anuga';
import { digits, note, seconds, timed, timesFaster } from './table';

const PLOT = 'dist/bench/error-against-time.svg';

const RACES = [
  {
    name: 'Vortex',
    flow: VORTEX,
    target: 1.1e-5,
    factor: 100,
    sizes: { 1: [60, 80, 120], 2: [34, 37, 40, 56] },
    anuga: { run: runAnugaVortex, sizes: [40, 80, 160, 320] },
  },
  {
    name: "Thacker's bowl",
    flow: BOWL,
    target: 0.014,
    factor: 50,
    sizes: { 1: [25, 50, 65, 70, 75, 80, 100] },
    anuga: { run: runAnugaThacker, sizes: [50, 100, 200] },
  },
];

async function ourRun(flow, n, degree) {
  const model = await fastModel(flow.project(n, { degree }));
  const simulation = createFastSimulation(model);
  const seconds = timed(() => runTo(simulation, model.time.end));
  return { n, seconds, error: flow.error(model, simulation) };
}

/** The peer's time to the target, on the straight line through its two finest runs in log-log. */
function timeTo(target, runs) {
  const [coarse, fine] = runs.slice(-2);
  const power = Math.log(fine.seconds / coarse.seconds) / Math.log(fine.error / coarse.error);
  return fine.seconds * (target / fine.error) ** power;
}

const listed = (runs) =>
  runs
    .map(({ n, error, seconds: time }) => `${n}: ${digits(error, 2)} in ${seconds(time)}`)
    .join('; ');

export async function* timeToError() {
  const panels = [];
  for (const { name, flow, target, factor, sizes, anuga } of RACES) {
    const curves = new Map();
    for (const [degree, list] of Object.entries(sizes)) {
      const runs = [];
      for (const n of list) runs.push(await ourRun(flow, n, Number(degree)));
      curves.set(`Freshet, degree ${degree}`, runs);
    }
    // Our time is that of a real run that met the target, not a point between two.
    const enough = [...curves.values()].flat().filter(({ error }) => error <= target);
    const ours = Math.min(...enough.map((run) => run.seconds));
    const absent = whyNoAnuga();
    const theirs = [];
    for (const n of absent ? [] : anuga.sizes) theirs.push({ n, ...(await anuga.run(n)) });
    if (!absent) curves.set('ANUGA DE1', theirs);

    for (const [label, runs] of curves) yield note(`${name}, ${label}, by N`, listed(runs));
    const title = `${name}, time to an error of ${target}`;
    yield absent
      ? note(title, `${seconds(ours)}. ${absent}`)
      : timesFaster(`${title}, against ANUGA`, ours, timeTo(target, theirs), factor);
    const series = [...curves].map(([label, runs]) => ({
      label,
      points: runs.map((run) => [run.seconds, run.error]),
    }));
    panels.push(
      lineChart({
        title: name,
        xTitle: 'Seconds',
        yTitle: 'Error',
        series,
        logarithmic: 'decades',
      }),
    );
  }
  mkdirSync('dist/bench', { recursive: true });
  writeFileSync(PLOT, toSvg(panels));
  yield note('Error against time', PLOT);
}
