import { SPEED_DEPTH } from '../../model/simulation';
import { dragCoefficient } from '../../physics/friction';
import { EDGES } from '../element';
import { REPORT } from '../layout';
import { COURANT, DRAIN_SHARE, JUMP_FROUDE, NEIGHBOUR_SHARE, POND_DRAIN } from '../thresholds';
import { TINY, combine, dot, greatest, least, norm, sum, vector } from '../wasm/algebra';
import type { Int } from '../wasm/int';
import { loadSingles, storeSingle } from '../wasm/memory';
import type { Real, RealLike } from '../wasm/real';
import { type Block, type MeanFlow } from './block';
import { isNarrowed } from './pond';
import { setCriticalFlows } from './ridge';
import { isSmall, setPace, setTrend } from './trend';
import { setViscosity } from './viscosity';

function edgeDepth(block: Block, edge: number): Real {
  const depths = block.outputTrace(edge)[0].map((field) => block.get(field));
  return combine(block.element.edgeWeights, depths);
}

/** The share of its water that the cell may lose in the coming step. */
function drainShare(block: Block, step: Real): RealLike {
  const { element, features } = block;
  const usual = DRAIN_SHARE[element.degree];
  if (element.degree > 0 && features.smallRadius === 0) return usual;
  const narrowed = isNarrowed(block, step);
  return (element.degree > 0 ? narrowed.and(isSmall(block)) : narrowed).choose(POND_DRAIN, usual);
}

/**
 * Shares out the cell's water among its edges, by the most that each could carry. No flux of the
 * coming step exceeds its edge's share, so no mean depth can turn negative, whatever the stages and
 * the neighbours' classes. Returns the bits of the edges through which water may leave.
 */
function shareBudget(block: Block, { depth, velocity, celerity }: MeanFlow, step: Real): Int {
  const { record } = block;
  const capacity = EDGES.map((edge) => {
    const speed = dot(velocity, block.normal(edge)).max(0).add(celerity);
    return edgeDepth(block, edge).mul(speed);
  });
  const total = sum(capacity.map((value, edge) => value.mul(block.get(record.lengthRatio[edge]))));
  const lasts = depth.max(0).mul(drainShare(block, step)).div(total.max(TINY));
  return EDGES.map((edge) => {
    const budget = capacity[edge].mul(lasts);
    block.set(block.onEdge(edge, record.edge.budget), budget);
    return budget
      .gt(0)
      .bits()
      .shiftLeft(2 * edge);
  }).reduce((a, b) => a.or(b));
}

/** Prepares the next step of a block, and reports to the scheduler. */
export function prepareStep(block: Block, velocityAtPoints: Real[][]): void {
  const { record, element, features, layout } = block;
  const state = block.getState(block.output);
  const shore = block.getMask(record.shore);
  const depth = block.mean(state[0]);
  const velocity = vector((axis) => block.mean(state[axis + 1]).div(depth.max(TINY)));
  const celerity = depth.max(0).mul(features.gravity).sqrt();

  const depths = block.atNodes(state[0]);
  const [u, v] = velocityAtPoints.map((points) => block.atNodes(points));
  const squares = u.map((_, node) => dot([u[node], v[node]], [u[node], v[node]]));
  const reported = squares.map((square, node) => depths[node].gt(SPEED_DEPTH).choose(square, 0));
  const maxSpeed = greatest(reported).sqrt();
  const minDepth = shore.choose(depth.min(0), least(depths));
  if (features.limiters && element.degree > 0) {
    const critical = features.gravity * JUMP_FROUDE ** 2;
    const excess = squares.map((square, node) => square.sub(depths[node].mul(critical)));
    block.set(record.rapid, greatest(excess));
  }

  const radius = sum(record.lengthRatio.map((field) => block.get(field))).inverse(2);
  const around = greatest(EDGES.map((edge) => block.neighbour(edge).get(record.signal)));
  // Water at rest on a slope gains this speed while it slides a quarter of the inradius.
  const bedSlope = block.bedSlope();
  const sliding = bedSlope
    .mul(block.get(record.tilt))
    .mul(radius)
    .mul(features.gravity / 2)
    .sqrt();
  const own = sum(
    EDGES.map((edge) => {
      const wave = edgeDepth(block, edge).mul(features.gravity).sqrt();
      return dot(velocity, block.normal(edge))
        .abs()
        .add(wave)
        .mul(block.get(record.lengthRatio[edge]));
    }),
  ).mul(radius.mul(1 / 2));
  let signal = greatest([
    own,
    around.mul(NEIGHBOUR_SHARE),
    sliding.mul(1 / 2),
    block.job('signalFloor'),
  ]);
  const drag =
    features.friction && element.degree > 0
      ? dragCoefficient(block.get(record.roughness), depth)
      : undefined;
  const flow = { depth, velocity, celerity, drag };
  if (features.ridges) setCriticalFlows(block, flow);
  if (features.eddyViscosity > 0) signal = norm([signal, setViscosity(block, flow, radius)]);
  const size = loadSingles(block.address, record.steppingRadius);
  let step = size.mul(COURANT[element.degree]).div(signal);
  if (features.smallRadius > 0) {
    setTrend(block, flow, depths, [u, v], step);
    step = setPace(block, flow, depths, step);
  }
  const wetEdges = shareBudget(block, flow, step);
  // Zero times anything that is not finite is NaN, and such a cell reports a step of zero.
  const finite = depth.add(dot(velocity, velocity)).mul(0).eq(0);
  const stableStep = finite.choose(step, 0);

  const report = block.index.mul(REPORT.bytes).add(layout.reports);
  storeSingle(report, REPORT.stableStep, stableStep.min(stableStep.swapped()));
  storeSingle(report, REPORT.maxSpeed, maxSpeed.max(maxSpeed.swapped()));
  storeSingle(report, REPORT.minDepth, minDepth.min(minDepth.swapped()));
  report.store(REPORT.wetEdges, wetEdges);
}
