/**
 * The one-stage step of small cells, which would otherwise take nearly all of a run's time.
 *
 * It is Hancock's: the fluxes are those of the state at the middle of the step, which the cell
 * predicts from its own slopes. To be stable at the step of three stages, its slopes are given
 * inertia: they change by only a share of their rate. That keeps the order and every steady state.
 */
import { afterFriction } from '../../physics/friction';
import type { RecordLayout, Triple } from '../layout';
import { DRIFT_SHARE, SLOPE_PACE, TREND_DRAIN } from '../thresholds';
import { TINY, dot, least, vector } from '../wasm/algebra';
import { loadSingles } from '../wasm/memory';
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

/**
 * The share of their rates by which the slopes change. It is less where the depth is uneven, since
 * little water then holds the slopes at the shallow corner. A large cell needs little inertia or none.
 */
function slopePace(block: Block, depth: Real[]): Real {
  const even = least(depth).div(block.mean(depth).max(TINY));
  const pace = even.square().mul(SLOPE_PACE);
  const radius = loadSingles(block.address, block.record.steppingRadius);
  const roomy = pace.mul(block.stableStep().div(block.step())).min(1);
  return radius.lt(block.features.smallRadius).choose(pace, roomy);
}

const between = (from: Real, to: Real, share: Real) => from.add(to.sub(from).mul(share));

/** The depth with its new mean, and a slope that has moved only part of the way. */
export function withSlowDepth(block: Block, start: State, depth: Real[]): Real[] {
  const rise = block.mean(depth).sub(block.mean(start[0]));
  const pace = slopePace(block, start[0]);
  return depth.map((value, q) => between(start[0][q].add(rise), value, pace));
}

/** Likewise the discharge, as seen by one who drifts with the mean flow. */
export function withSlowShear(block: Block, start: State, state: State, slowDepth: Real[]): State {
  const [before, after] = [meanFlow(block, start), meanFlow(block, state)];
  const pace = slopePace(block, start[0]);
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
    const free = vector((axis) => velocity[axis].add(gain[axis].mul(step)));
    const slowed = afterFriction(free, drag.mul(step).div(depth.max(TINY)));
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
