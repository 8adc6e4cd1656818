/** Example 4.9, against a fine solution of the radial equations. */
import type { CaseContext, VerificationCase } from '../case';
import { percent, under } from '../checks';
import { radialSolution } from '../exact/radial';
import { mean } from '../measure';
import { lineChart } from '../../plots/line-chart';
import {
  checkWater,
  describeContours,
  resolutionOf,
  snapshotMap,
  takeSnapshots,
  type PlanExample,
  type Snapshots,
} from '../snapshots';
import { DRY_CIRCLE, WET_CIRCLE } from './plans';

const DAM = { radius: 11, inside: 10, gravity: 9.812 };
const SIDE = 25;
const RINGS = 2500;
/** The bar of Examples 4.3 and 4.4, which are also judged against a finer solution. */
const BAR = 0.02;
/** At bores and corners the error is of first order, so halving the cells should nearly halve it. */
const SHRINKAGE = 0.7;

async function compare(label: string, plan: PlanExample, outside: number, context: CaseContext) {
  const size = resolutionOf(plan, context);
  const run = await takeSnapshots(plan, 'reference', size, context);
  const coarse = await takeSnapshots(plan, 'reference', 2 * size, context);
  const exact = radialSolution(
    { ...DAM, outside },
    { end: plan.times[0], reach: SIDE, rings: RINGS },
  );
  const [columns] = plan.grid;
  const radiusOf = (i: number) =>
    (Math.hypot((i % columns) + 0.5, Math.floor(i / columns) + 0.5) * SIDE) / columns;

  // The bed is at zero, so the level is the depth. The corner that no wave reaches is left out.
  const pointsOf = ({ levels }: Snapshots) =>
    levels[0].map((depth, i) => [radiusOf(i), depth, i]).filter(([radius]) => radius < SIDE);
  const [error, coarseError] = [run, coarse].map((snapshots) =>
    mean(pointsOf(snapshots).map(([radius, depth]) => Math.abs(depth - exact(radius)))),
  );

  const points = pointsOf(run);
  const diagonal = points.filter(([, , i]) => i % (columns + 1) === 0);
  const alongWall = points.filter(([, , i]) => i < columns);
  const section = lineChart({
    title: label,
    xTitle: 'radius, m',
    yTitle: 'depth, m',
    series: [
      { label: 'diagonal', points: diagonal },
      { label: 'radial solution', points: alongWall.map(([r]) => [r, exact(r)]), style: 'dashed' },
      { label: 'along the x axis', points: alongWall },
    ],
  });
  return {
    checks: [
      under(`${label}, mean depth error, of the initial depth`, error / DAM.inside, BAR, percent),
      under(
        `${label}, that error over the one on cells twice the size`,
        error / coarseError,
        SHRINKAGE,
      ),
      ...checkWater(`${label}, ${run.triangles} triangles`, run),
    ],
    panels: [snapshotMap(plan, run, 0, `${label}, `), section],
  };
}

export const circularDam: VerificationCase = {
  name: '4.9',
  title: 'Circular dam break, against a radial solution',
  async run(context) {
    const wet = await compare('Wet bed', WET_CIRCLE, 1, context);
    const dry = await compare('Dry bed', DRY_CIRCLE, 0, context);
    const caption = `Wet bed: ${describeContours(WET_CIRCLE)}. Dry bed: ${describeContours(DRY_CIRCLE)}.`;
    return {
      checks: [...wet.checks, ...dry.checks],
      figures: [{ name: 'example-4.9', caption, panels: [...wet.panels, ...dry.panels] }],
    };
  },
};
