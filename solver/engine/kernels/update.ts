import { afterFriction, keptByFriction, resistance } from '../../physics/friction';
import { EDGES } from '../element';
import { FILM_DEPTH, ROUND_OFF_DEPTH, SHORE_SHARE } from '../thresholds';
import { TINY, least, norm, vector } from '../wasm/algebra';
import type { Mask, Real } from '../wasm/real';
import { linearGradient, mapTriple, type Block, type State } from './block';
import type { Fluxes } from './class-border';
import { edgeTerms } from './edge-terms';
import { leanedBed, renewLean } from './lean';
import { pondDepth, reliefOf } from './pond';
import { rates, velocities } from './rates';
import { Replaceable } from './replaceable';
import { afterInfiltration, matchRoughness, tallyCarried, withSources } from './sources';
import { plausibleDischarge } from './speed-bound';
import { learnDrift, predicted, withSlowDepth, withSlowShear } from './trend';
import { linearPart, markRough } from './trouble';

/** The Runge-Kutta stage itself. */
function advanced(block: Block, input: State, fluxes: Fluxes[]): State {
  const { stage, record } = block;
  const [state, velocity] = stage.predicted ? predicted(block, input) : [input, velocities(input)];
  const rate = withSources(block, state, rates(block, state, velocity, fluxes));
  const step = block.step().mul(stage.stride);
  return mapTriple(input, (points, part) =>
    points.map((value, q) => {
      const change = rate[part][q].mul(step);
      if (stage.blend === 1) return value.add(change);
      const start = block.get(record.start[part][q]);
      return start.add(value.sub(start).add(change).mul(stage.blend));
    }),
  );
}

/** The least of a depth polynomial's values at the vertices, the points and the edges' points. */
function leastDepth(block: Block, depth: Real[]): Real {
  const vertices = block.atNodes(depth).slice(0, 3);
  return least(
    block.element.degree < 2 ? vertices : [...vertices, ...depth, ...block.atEdges(depth).flat()],
  );
}

/** The time for which friction acts in this stage. */
const frictionTime = (block: Block) => block.step().mul(block.stage.blend * block.stage.stride);

/** Δt·k at each point. */
function dragOn(block: Block, depths: Real[]): Real[] {
  if (!block.features.friction) return [];
  return depths.map((depth) =>
    resistance(block.get(block.record.roughness).mul(frictionTime(block)), depth),
  );
}

/** Marks the cells that keep only their means in this stage. */
function findShore(block: Block, depth: Real[]): Mask {
  const meanDepth = block.mean(depth);
  if (block.element.degree === 0) {
    const { mean, top } = reliefOf(leanedBed(block).rise);
    return meanDepth
      .add(mean)
      .sub(top)
      .lt(meanDepth.mul(1 / 2).max(FILM_DEPTH));
  }
  const thin = leastDepth(block, depth).lt(meanDepth.mul(SHORE_SHARE).max(FILM_DEPTH));
  return thin.or(block.getMask(block.record.shore));
}

/**
 * The means of a shoreline cell, whose level becomes its pond's. Friction acts on the depth at which
 * the water runs, which is more than the mean where it gathers in the low part of the cell.
 */
function shorelineMeans(block: Block, shore: Mask, state: State, moved: boolean): Real[] {
  const { record, features, element, stage } = block;
  const mean = block.mean(state[0]);
  const depth = mean.gt(-ROUND_OFF_DEPTH).choose(mean.max(0), mean);
  if (moved && features.friction && stage.closes && element.degree > 0) renewLean(block, shore);
  const { rise, lowest } = leanedBed(block);
  const pond = pondDepth(reliefOf(rise), depth, shore);
  block.setWhere(shore, record.level, lowest.add(pond));
  if (element.degree > 0) block.setWhere(shore, record.foot, lowest.add(pond));
  let discharge = vector((axis) => block.mean(state[axis + 1]));
  if (!moved) return [depth, ...discharge];
  if (features.friction) {
    const deepest = pond.sub(pond.sub(depth).mul(block.get(record.tilt)));
    const running = deepest
      .mul(1 / 2)
      .max(depth)
      .max(TINY);
    const onRunning = resistance(block.get(record.roughness), running).mul(frictionTime(block));
    discharge = afterFriction(discharge, onRunning.mul(running.div(depth.max(FILM_DEPTH ** 4))));
  }
  return [depth, ...plausibleDischarge(block, shore, depth, discharge)];
}

/**
 * Applies friction, reduces the cells at a shoreline to their means, and shows each cell's level to
 * its neighbours. `drag` is Δt·k at each point, and is left out where no time has passed.
 */
function settled(block: Block, state: State, depth: Real[], drag?: Real[]): State {
  const { record, features, element } = block;
  const [, x, y] = state;
  if (drag && features.friction && element.degree === 0) renewLean(block);
  const shore = findShore(block, depth);
  block.set(record.shore, shore);
  const height = block.mean(block.overLinearBed(depth)).add(block.meanBed());
  block.set(record.level, block.get(record.lowestBed).add(height));
  if (element.degree > 0) {
    // Still water that covers a cell is at most three times its mean depth at the lowest vertex.
    block.set(record.foot, block.get(record.lowestBed).add(height.min(block.mean(depth).mul(3))));
  }
  const slowed = depth.map((_, q) =>
    drag?.[q] ? afterFriction([x[q], y[q]], drag[q]) : [x[q], y[q]],
  );
  const wet: State = [state[0], slowed.map(([value]) => value), slowed.map(([, value]) => value)];
  const kept = drag?.[0] && keptByFriction([x[0], y[0]], drag[0]);
  const result = new Replaceable(
    block.stage.predicted
      ? withSlowShear(block, block.getState(block.input), wet, depth, kept)
      : wet,
  );
  shore.ifAny(() => {
    const means = shorelineMeans(block, shore, state, drag !== undefined);
    result.setWhere(
      shore,
      mapTriple(state, (points, part) => points.map(() => means[part])),
    );
  });
  return result.get();
}

/** Stores the stage's state, with what the neighbours' limiters and time steps need of it. */
function publish(block: Block, state: State): void {
  const { record, element, features, stage } = block;
  block.setState(block.output, state);
  const depth = block.mean(state[0]);
  const discharge = vector((axis) => block.mean(state[axis + 1]));
  if (stage.closes) {
    const speed = depth.gt(FILM_DEPTH).choose(norm(discharge).div(depth), 0);
    block.set(record.signal, speed.add(depth.max(0).mul(features.gravity).sqrt()));
  }
  if (features.limiters && element.degree > 0) {
    const rise = block.bedRise();
    const vertices = linearPart(block, block.overLinearBed(state[0])).map((depth, vertex) =>
      depth.add(rise[vertex]),
    );
    const slope = linearGradient(block.coordinateSlopes(), vertices);
    const shore = block.getMask(record.shore);
    block.set(record.discharge, discharge[0].pack(discharge[1]));
    block.set(record.levelSlope, shore.choose(NaN, slope[0]).pack(slope[1]));
  }
}

/** The first pass of a stage. It reads the neighbours' traces and writes the cell's own state. */
export function update(block: Block): void {
  const { element, features } = block;
  if (features.chezy || features.nikuradse) matchRoughness(block);
  const edges = EDGES.map((edge) => edgeTerms(block, edge));
  const fluxes = edges.map(({ terms }) => terms);
  if (features.flowLines) tallyCarried(block, fluxes);
  const input = block.getState(block.input);
  let state = advanced(block, input, fluxes);
  if (features.infiltration && block.stage.closes) state = afterInfiltration(block, state);
  if (features.limiters && element.degree > 0) markRough(block, block.mean(state[0]), edges);
  const depth = block.stage.predicted ? withSlowDepth(block, input, state[0]) : state[0];
  state = settled(block, state, depth, dragOn(block, depth));
  if (block.stage.closes && features.smallRadius > 0) {
    learnDrift(block, block.stage.predicted ? input : block.getState(block.record.start), state);
  }
  publish(block, state);
}

/** Takes the place of `update` for a state that was written from outside. */
export function adopt(block: Block): void {
  const state = block.getState(block.output);
  publish(block, settled(block, state, state[0]));
}
