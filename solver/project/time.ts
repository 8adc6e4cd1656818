import type { Model } from '../model/model';
import { rounded } from '../rounded';
import type { BuildContext } from './context';
import type { Project } from './schema';

const OUTPUTS = {
  frameEvery: { what: 'frames', usual: 100, most: 1_000_000 },
  gaugeEvery: { what: 'gauge rows', usual: 1000, most: 10_000_000 },
};

/** The greatest of 1, 2 or 5 times a power of ten that is no more than `limit`. */
function roundDown(limit: number): number {
  const [digits, exponent] = limit.toExponential(9).split('e');
  return Number(`${[5, 2, 1].find((step) => step <= Number(digits))}e${exponent}`);
}

export function buildTime({ time, solver }: Project, context: BuildContext): Model['time'] {
  const interval = (key: keyof typeof OUTPUTS): number => {
    const { what, usual, most } = OUTPUTS[key];
    const given = time[key];
    if (given === undefined) {
      const round = roundDown(time.end / usual);
      // An output between two fixed steps would shorten them.
      const step = solver?.timeStep;
      return step ? rounded(step * Math.max(1, Math.round(round / step)), 15) : round;
    }
    if (time.end / given > most) {
      const problem = `It asks for ${Math.round(time.end / given)} ${what}, and the limit is ${most}.`;
      context.refuse(`time.${key}`, problem, 'Give a longer interval, in seconds.');
    }
    return given;
  };
  return { end: time.end, frameEvery: interval('frameEvery'), gaugeEvery: interval('gaugeEvery') };
}
