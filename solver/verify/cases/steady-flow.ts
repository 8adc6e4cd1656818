/** Steady flows between a discharge and a level, reached from rest. */
import type { CaseContext, Check, Outcome, VerificationCase } from '../case';
import { ChannelRun, GRAVITY, checkBudget, series } from '../channel';
import { atLeast, percent, under } from '../checks';
import { macDonaldChannel, overBump, type SteadyFlow } from '../exact/steady-flow';
import { mean, meanDistance } from '../measure';
import { lineChart } from '../../plots/line-chart';

const SAMPLES = 1000;

interface Study {
  name: string;
  title: string;
  flow(): SteadyFlow;
  seconds: number;
  /** Smooth flow is of second order above degree 0. A jump, or a kink at the control, is of first. */
  smooth: boolean;
}

function settle(flow: SteadyFlow, seconds: number, degree: number, cells: number): ChannelRun {
  const width = flow.length / cells;
  return new ChannelRun({
    size: [flow.length, width],
    cells: [cells, 1],
    bed: flow.bed,
    level: () => flow.outletLevel,
    manning: flow.manning,
    sides: {
      west: { type: 'discharge', discharge: series(flow.discharge * width) },
      east: { type: 'level', level: series(flow.outletLevel) },
    },
    // The exact profiles have no viscosity.
    solver: { degree, eddyViscosity: 0 },
  }).to(seconds);
}

function converge(study: Study, { full }: CaseContext): Outcome {
  const flow = study.flow();
  const places = Array.from({ length: SAMPLES }, (_, i) => ((i + 0.5) * flow.length) / SAMPLES);
  const exact = places.map(flow.depth);
  const beds = places.map(flow.bed);
  const levels = (depths: number[]) => places.map((x, i) => [x, beds[i] + depths[i]]);
  const curves = [{ label: 'exact', points: levels(exact) }];
  const checks: Check[] = [];
  const meshes = full ? [50, 200] : [25, 100];
  for (const degree of full ? [0, 1, 2] : [1]) {
    const label = `degree ${degree}`;
    const [coarse, fine] = meshes.map((cells) => {
      const run = settle(flow, study.seconds, degree, cells);
      const depths = places.map((x) => run.at(x).depth);
      return { run, depths, error: meanDistance(depths, exact) / mean(exact) };
    });
    const order = Math.log2(coarse.error / fine.error) / 2;
    checks.push(
      under(`${label}, mean error in depth`, fine.error, degree > 0 ? 0.01 : 0.03, percent),
      atLeast(
        `${label}, order, ${meshes.join(' to ')} cells`,
        order,
        study.smooth && degree > 0 ? 1.7 : 0.7,
      ),
      checkBudget(label, fine.run),
    );
    curves.push({ label, points: levels(fine.depths) });
  }
  const chart = lineChart({
    title: study.title,
    xTitle: 'x, m',
    yTitle: 'level, m',
    series: curves,
  });
  const caption = `The level on ${meshes[1]} cells along the channel.`;
  return { checks, figures: [{ name: study.name, caption, panels: [chart] }] };
}

const STUDIES: Study[] = [
  {
    name: 'steady-subcritical',
    title: 'Subcritical flow over a bump',
    flow: () => overBump(4.42, 2, GRAVITY),
    seconds: 250,
    smooth: true,
  },
  {
    name: 'steady-transcritical',
    title: 'Transcritical flow over a bump',
    flow: () => overBump(1.53, 0.66, GRAVITY),
    seconds: 150,
    smooth: false,
  },
  {
    name: 'steady-jump',
    title: 'Flow over a bump with a hydraulic jump',
    flow: () => overBump(0.18, 0.33, GRAVITY),
    seconds: 400,
    smooth: false,
  },
  {
    name: 'steady-macdonald',
    title: "MacDonald's channel with friction",
    flow: () => macDonaldChannel(GRAVITY),
    seconds: 2500,
    smooth: true,
  },
];

export const steadyFlows: VerificationCase[] = STUDIES.map((study) => ({
  name: study.name,
  title: study.title,
  run: async (context) => converge(study, context),
}));
