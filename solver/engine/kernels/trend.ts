/**
 * The one-stage step of small cells, which would otherwise take nearly all of a run's time.
 *
 * It is Hancock's: the fluxes are those of the state at the middle of the step, which the cell
 * predicts from its own slopes. To be stable at the step of three stages, its slopes are given
 * inertia: they change by only a share of their rate. That keeps the order and every steady state.
 */
import { afterFriction } from '../../physics/friction';
import type { RecordLayout, Triple } from '../layout';
import { DRIFT_SHARE, ROLLING, SHEET_FRICTION, SLOPE_PACE, TREND_DRAIN } from '../thresholds';
import { TINY, clamp, dot, least, vector } from '../wasm/algebra';
import { loadSingles, storeSingles } from '../wasm/memory';
import type { Mask, Real } from '../wasm/real';
import {
  linearGradient,
  mapTriple,
  type Block,
  type MeanFlow,
  type Neighbour,
  type State,
  type Trace,
} from './block';
import { velocities } from './rates';

type RateFields = RecordLayout['trend'];

export function readRates(cells: Block | Neighbour, fields: RateFields): Triple<Real> {
  return [cells.get(fields.depth), ...cells.get(fields.velocity).unpack()];
}

/** They are zero where the mask does not hold. */
function writeRates(block: Block, fields: RateFields, [depth, u, v]: Real[], where: Mask): void {
  block.set(fields.depth, where.choose(depth, 0));
  block.set(fields.velocity, where.choose(u.pack(v), 0));
}

/** Depth and velocity, `time` seconds on. */
export function carriedOn(values: Trace, trend: Triple<Real>, time: Real): Trace {
  return mapTriple(values, (points, part) =>
    points.map((value) => value.add(trend[part].mul(time))),
  );
}

/** The block's own depths and velocities at the middle of its step. */
export function atMidStep(block: Block, values: Trace): Trace {
  const trend = readRates(block, block.record.trend);
  const time = block.job('span').mul(1 / 2);
  return carriedOn(values, trend, time.mul(block.job('cycle')));
}

/** The state at the middle of the step, and its velocities. */
export function predicted(block: Block, state: State): [State, [Real[], Real[]]] {
  const [depth, u, v] = atMidStep(block, [state[0], ...velocities(state)]);
  const discharge = (velocity: Real[]) => velocity.map((value, q) => value.mul(depth[q]));
  return [
    [depth, discharge(u), discharge(v)],
    [u, v],
  ];
}

/** The mean depth and the velocity of the means. */
function meanFlow(block: Block, state: State): Triple<Real> {
  const [depth, x, y] = mapTriple(state, (points) => block.mean(points));
  const inverse = depth.max(TINY).inverse();
  return [depth, x.mul(inverse), y.mul(inverse)];
}

export const isSmall = (block: Block) =>
  loadSingles(block.address, block.record.steppingRadius).lt(block.features.smallRadius);

/** The share of their rates by which the slopes change. A large cell needs little inertia or none. */
function slopePace(block: Block): Real {
  const pace = loadSingles(block.address, block.record.pace);
  return isSmall(block).choose(pace, pace.mul(block.stableStep().div(block.step())).min(1));
}

const between = (from: Real, to: Real, share: Real) => from.add(to.sub(from).mul(share));

/** The depth with its new mean, and a slope that has moved only part of the way. */
export function withSlowDepth(block: Block, start: State, depth: Real[]): Real[] {
  const rise = block.mean(depth).sub(block.mean(start[0]));
  const pace = slopePace(block);
  return depth.map((value, q) => between(start[0][q].add(rise), value, pace));
}

/**
 * Likewise the discharge, as seen by one who drifts with the mean flow. Inertia counts for less the
 * more friction takes in a step: in a thin sheet the velocity follows the depth at once.
 */
export function withSlowShear(
  block: Block,
  start: State,
  state: State,
  slowDepth: Real[],
  kept?: Real,
): State {
  const [before, after] = [meanFlow(block, start), meanFlow(block, state)];
  let pace = slopePace(block);
  if (kept) pace = pace.div(between(kept, block.real(1), pace).max(TINY));
  const slow = (part: number) =>
    slowDepth.map((depth, q) => {
      const earlier = start[part][q].sub(before[part].mul(start[0][q]));
      const later = state[part][q].sub(after[part].mul(state[0][q]));
      return between(earlier, later, pace).add(after[part].mul(depth));
    });
  return [slowDepth, slow(1), slow(2)];
}

/**
 * Learns what the slopes do not show: the jumps at the edges, rain, viscosity. The trend of a steady
 * flow is then zero, so that it does not depend on the step.
 */
export function learnDrift(block: Block, start: State, state: State): void {
  const { record } = block;
  const [before, after] = [meanFlow(block, start), meanFlow(block, state)];
  const perSecond = block.step().inverse();
  const trend = readRates(block, record.trend);
  const drift = readRates(block, record.drift).map((rate, part) => {
    const missed = after[part].sub(before[part]).mul(perSecond).sub(trend[part]);
    return rate.add(missed.mul(DRIFT_SHARE));
  });
  writeRates(block, record.drift, drift, block.getMask(record.shore).not());
}

/**
 * From 0 to 1, how far the cell holds a sheet that could break into roll waves: one that friction
 * holds in balance, at a Froude number of 1.5 or more. A step of one stage would set them off.
 */
function rolling(block: Block, { depth, velocity, celerity, drag }: MeanFlow, step: Real): Real {
  if (!drag) return block.real(0);
  const square = dot(velocity, velocity);
  const rapid = clamp(square.div(celerity.square().mul(2).max(TINY)).sub(1), 0, 1);
  const taken = drag.mul(square.sqrt()).mul(step).div(depth.mul(SHEET_FRICTION).max(TINY));
  return block.getMask(block.record.shore).choose(0, rapid.mul(taken.min(1)));
}

/**
 * Sets the inertia of the slopes, and returns the longest step. There is more inertia where the depth
 * is uneven, since little water then holds the slopes at the shallow corner.
 */
export function setPace(block: Block, flow: MeanFlow, depths: Real[], step: Real): Real {
  const even = least(depths)
    .div(flow.depth.max(TINY))
    .add(1)
    .mul(1 / 2);
  const rolls = rolling(block, flow, step);
  const pace = even
    .square()
    .mul(SLOPE_PACE)
    .div(rolls.mul(ROLLING.inertia - 1).add(1));
  storeSingles(block.address, block.record.pace, pace);
  return isSmall(block).choose(step.div(rolls.mul(ROLLING.steps - 1).add(1)), step);
}

/** From the values at the vertices, sets the rates for a step that is at most `step` long. */
export function setTrend(
  block: Block,
  { depth, velocity, drag }: MeanFlow,
  depths: Real[],
  speeds: Real[][],
  step: Real,
): void {
  const { record, features } = block;
  const coordinates = block.coordinateSlopes();
  const depthSlope = linearGradient(coordinates, depths);
  const bedSlope = linearGradient(coordinates, block.bedRise());
  const shear = speeds.map((vertices) => linearGradient(coordinates, vertices));
  const drift = readRates(block, record.drift);

  const rise = drift[0].sub(dot(velocity, depthSlope)).sub(depth.mul(shear[0][0].add(shear[1][1])));
  let gain = vector((axis) => {
    const pull = depthSlope[axis].add(bedSlope[axis]).mul(features.gravity);
    return dot(velocity, shear[axis]).add(pull).neg();
  });
  const perSecond = step.inverse();
  if (drag) {
    // The drag over the depth goes as h^(−4/3), and acts at the depth that the step ends with.
    const later = depth.add(rise.mul(step).mul(4 / 3)).max(depth.mul(1 / 4));
    const free = vector((axis) => velocity[axis].add(gain[axis].mul(step)));
    const slowed = afterFriction(free, drag.mul(step).div(later.max(TINY)));
    gain = vector((axis) => slowed[axis].sub(velocity[axis]).mul(perSecond));
  }
  const trend = [
    rise.max(least(depths).mul(perSecond).mul(-TREND_DRAIN)),
    ...gain.map((value, axis) => value.add(drift[axis + 1])),
  ];
  // A shoreline cell, also one that has just been covered, steps by Euler's rule.
  const wet = block.getMask(record.shore).not().and(least(depths).gt(0));
  writeRates(block, record.trend, trend, wet);
}
