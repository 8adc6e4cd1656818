/**
 * Still water over a linear bed. With the vertices at heights 0 ≤ d₂ ≤ d₃ and the surface at z, the
 * mean depth over the cell is
 *
 *     z³ / (3·d₂·d₃)                                  while one vertex is wet,
 *     (d₂² + 3·d₂·w + 3w² − w³/(d₃ − d₂)) / (3·d₃)    while two are, with w = z − d₂,
 *     z − (d₂ + d₃)/3                                 when all are.
 */
import { POND_OPENING } from '../thresholds';
import { TINY, greatest, inverseCubeRoot, sum } from '../wasm/algebra';
import { Variable } from '../wasm/code';
import type { Mask, Real } from '../wasm/real';
import type { Block } from './block';

export interface Relief {
  /** d₂, d₃ and the mean height. */
  middle: Real;
  top: Real;
  mean: Real;
}

export function reliefOf(rise: Real[]): Relief {
  const [a, b, c] = rise;
  return {
    middle: a.min(b).max(a.max(b).min(c)),
    top: greatest(rise),
    mean: sum(rise).mul(1 / 3),
  };
}

/** Whether the pond is so small that its edges are narrowed in a step of this length. */
export const isNarrowed = (block: Block, step: Real): Mask =>
  block.get(block.record.exchangeTime).mul(POND_OPENING).lt(step);

/** The root in [0, d₃ − d₂] of 3w² + 3·linear·w − w³/(d₃ − d₂) = constant, by Newton's method. */
function riseAboveMiddle(relief: Relief, linear: Real, constant: Real, iterations: number): Real {
  const range = relief.top.sub(relief.middle).max(TINY);
  const cubic = range.inverse();
  const half = linear.mul(1 / 2);
  const third = constant.max(0).mul(1 / 3);
  let w = half.square().add(third).sqrt().sub(half).min(range);
  for (let iteration = 0; iteration < iterations; iteration++) {
    const share = w.mul(cubic);
    const residual = w.mul(w.add(linear).sub(w.mul(share).mul(1 / 3))).sub(third);
    const slope = w.mul(share.from(2)).add(linear);
    w = w.sub(residual.div(slope.max(TINY))).min(range);
  }
  return w.max(0);
}

/** The depth at the lowest vertex of the pond with this mean depth, for the cells that need it. */
export function pondDepth(relief: Relief, meanDepth: Real, needed: Mask): Real {
  const { middle, top, mean } = relief;
  const depth = new Variable(meanDepth.add(mean));
  const uncovered = meanDepth.add(mean).lt(top).and(needed);
  const excess = meanDepth.mul(top).mul(3).sub(middle.square());
  const corner = uncovered.andNot(excess.gt(0));
  corner.ifAny(() => {
    const cube = meanDepth.mul(middle).mul(top).mul(3).max(0);
    depth.set(corner.choose(cube.mul(inverseCubeRoot(cube.max(TINY), 3).square()), depth.get()));
  });
  const strip = uncovered.andNot(corner);
  strip.ifAny(() => {
    depth.set(strip.choose(middle.add(riseAboveMiddle(relief, middle, excess, 4)), depth.get()));
  });
  return depth.get();
}

/**
 * The s for which the depth max(0, deepest − s·d) has the given mean, in the cells that need it.
 * It is 1 for a pond and 0 for a sheet of even depth.
 */
export function flatness(relief: Relief, meanDepth: Real, deepest: Real, needed: Mask): Real {
  const { middle, top, mean } = relief;
  const covering = deepest.sub(meanDepth).div(mean.max(TINY));
  const result = new Variable(covering);
  const uncovered = covering.mul(top).gt(deepest).and(needed);
  uncovered.ifAny(() => {
    // The pond of depth deepest/s has the same ratio of mean to greatest depth.
    const scaled = meanDepth.div(deepest).mul(top);
    const excess = scaled.mul(3).sub(middle);
    const corner = scaled.mul(middle).mul(3).sqrt();
    const strip = middle.add(riseAboveMiddle(relief, middle.sub(scaled), excess.mul(middle), 3));
    result.set(uncovered.choose(deepest.div(excess.gt(0).choose(strip, corner)), covering));
  });
  return result.get().min(1);
}
