/** The stable steps of the blocks that are awake. */
export interface StepSurvey {
  least: number;
  /** An even sample of them, in rising order. */
  sample: Float64Array;
  blocks: number;
  /** Steps up to this length have one stage. Only small cells need steps so short. */
  single: number;
}

/** A cycle cannot be interrupted, so it is held to about this many steps of blocks. */
const CYCLE_WORK = 200_000;

/** The scheduler's own time for one step of the finest class, in steps of blocks. */
const PASS_COST = 4;

/** The least number of equal steps no longer than `step` that make up `time`. */
export function stepsIn(time: number, step: number): number {
  return Math.max(1, Math.ceil(time / step - 1e-9));
}

/** 2^c for the class c in which a block with this stable step would run. */
function stepsPerCycle(cycle: number, step: number): number {
  let steps = 1;
  while (steps * step < cycle) steps *= 2;
  return steps;
}

function work(cycle: number, { least, sample, blocks }: StepSurvey): number {
  let steps = 0;
  for (const step of sample) steps += stepsPerCycle(cycle, step);
  return (steps * blocks) / sample.length + PASS_COST * stepsPerCycle(cycle, least);
}

/**
 * Into how many equal cycles the time to the next output is best cut. Each block's step is the
 * cycle over a power of two, so the choice decides how much of their stable steps the blocks use.
 */
export function cyclesIn(time: number, longest: number, survey: StepSurvey): number {
  const typical = survey.sample[Math.floor(0.9 * (survey.sample.length - 1))];
  let cycle = Math.min(time, longest, 2 * typical);
  const affordable = Math.max(CYCLE_WORK, 2 * survey.blocks);
  while (cycle > survey.least && work(cycle, survey) > affordable) cycle /= 2;
  const fewest = stepsIn(time, cycle);
  const candidates = Array.from(
    { length: 8 },
    (_, i) => fewest + Math.ceil((i * Math.max(8, fewest)) / 8),
  );
  // The finest class fills its step best with one of these.
  const snug = survey.least * stepsPerCycle(time / fewest, survey.least);
  candidates.push(stepsIn(time, snug / 2));
  let best = fewest;
  let leastWork = Infinity;
  for (const cycles of candidates) {
    const total = cycles * (work(time / cycles, survey) + 0.03 * survey.blocks);
    if (cycles >= fewest && total < leastWork) [best, leastWork] = [cycles, total];
  }
  return best;
}
