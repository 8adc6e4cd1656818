import { it } from 'vitest';
import { ChannelRun, GRAVITY } from '../../../solver/verify/channel';
import { DEGREES, expectClose, expectSound, inflow } from '../physics/support';

it.each(DEGREES.flatMap((degree) => [0.1, 0.5, 2].map((discharge) => [discharge, degree])))(
  'needs nearly the critical head to pass %d m²/s over a crest one node wide, at degree %i',
  (discharge, degree) => {
    const run = new ChannelRun({
      size: [60, 5],
      cells: [12, 1],
      bed: (x) => (x === 30 ? 2 : Math.min(0, 0.03 * (35 - x))),
      level: (x) => (x < 30 ? 2.2 : -9),
      manning: 0.02,
      sides: { west: inflow(5 * discharge), east: { type: 'free' } },
      solver: { degree },
    }).to(400);
    const { level, u } = run.at(12);
    const critical = 1.5 * Math.cbrt(discharge ** 2 / GRAVITY);
    expectClose(level + u ** 2 / (2 * GRAVITY) - 2, critical, degree > 0 ? 0.18 : 0.2);
    expectSound(run);
  },
);
