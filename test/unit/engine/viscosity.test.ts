import { describe, expect, it } from 'vitest';
import { ChannelRun, GRAVITY } from '../../../solver/verify/channel';
import { expectClose, graded } from '../physics/support';

const K = (2 * Math.PI) / 40;

/** The part of a value that goes as the sine or cosine of K times the distance along a line. */
function amplitude(valueAt) {
  const places = Array.from({ length: 80 }, (_, i) => (i + 0.5) / 2);
  const part = (wave) => places.reduce((total, s) => total + valueAt(s) * wave(K * s), 0) / 40;
  return Math.hypot(part(Math.sin), part(Math.cos));
}

/** So smooth a bed that friction does nothing, with a coefficient that gives ν across a 1 m/s flow. */
function almostFrictionless(viscosity, degree) {
  const manning = 1e-8;
  return { manning, solver: { degree, eddyViscosity: viscosity / (manning * Math.sqrt(GRAVITY)) } };
}

describe.each([1, 2])('eddy viscosity at degree %i', (degree) => {
  it('damps a wave along the flow by ten times the viscosity across it', () => {
    const [viscosity, time] = [0.04, 100];
    const left = (nu) => {
      const run = new ChannelRun({
        size: [40, 4],
        cells: [20, 2],
        periodic: ['x', 'y'],
        level: (x) => 1 + 1e-4 * Math.sin(K * x),
        velocity: (x) => [1 + 1e-4 * Math.sqrt(GRAVITY) * Math.sin(K * x), 0],
        ...almostFrictionless(nu, degree),
      }).to(time);
      return amplitude((x) => run.at(x).level - 1);
    };
    expectClose(Math.log(left(viscosity) / left(0)), (-10 * viscosity * K ** 2 * time) / 2, 0.02);
  });

  it.each([0.05, 2])('conserves momentum and adds no energy, with ν = %d m²/s', (viscosity) => {
    const run = new ChannelRun({
      size: [40, 40],
      cells: [12, 12],
      periodic: ['x', 'y'],
      warp: graded(40),
      level: (x, y) => 1 + 0.05 * Math.cos(K * x) * Math.sin(2 * K * y),
      velocity: (x, y) => [0.7 + 0.4 * Math.sin(2 * K * y), 0.3 + 0.4 * Math.cos(K * x)],
      ...almostFrictionless(viscosity, degree),
    });
    const first = run.simulation.totals();
    let { entropy } = first;
    for (let time = 1; time <= 20; time++) {
      const totals = run.to(time).simulation.totals();
      expect(totals.entropy).toBeLessThan(entropy);
      expectClose(totals.momentumX, first.momentumX, 1e-11);
      expectClose(totals.momentumY, first.momentumY, 1e-11);
      entropy = totals.entropy;
    }
  });
});
