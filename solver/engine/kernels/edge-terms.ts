import { viscousFlux } from '../../physics/eddy-viscosity';
import { POND_OPENING, SLIP } from '../thresholds';
import { combine, dot, greatest, least, vector, type Vector } from '../wasm/algebra';
import { Variable } from '../wasm/code';
import { loadSingles } from '../wasm/memory';
import type { Mask, Real } from '../wasm/real';
import type { Block, Neighbour, Trace } from './block';
import {
  enterAdvanced,
  enterOwed,
  settle,
  traceByTrend,
  traceInTime,
  type Fluxes,
} from './class-border';
import {
  damping,
  depthJump,
  edgePoints,
  massFlux,
  momentumTerm,
  opening,
  overfallFlux,
  ownShare,
  parting,
  velocityJump,
  waveSpeed,
  withinBudget,
  type EdgePoint,
} from './flux';
import { mirrored, tallyFlow, withHeldFlux } from './outline';
import { Replaceable } from './replaceable';
import { criticalFlows } from './ridge';
import { atMidStep } from './trend';

/** One edge of a block in one stage. */
interface Edge {
  block: Block;
  index: number;
  neighbour: Neighbour;
  /** The neighbour's step, as a share of the cycle. */
  span: Real;
  normal: Vector;
}

export interface EdgeResult {
  terms: Fluxes;
  /** The size of the mean jump in level, which is far less than the largest in smooth flow. */
  jump: Real;
  /** The mean of {u}·n. */
  outflow: Real;
}

const toFluxes = (mass: Real[], momentum: Vector[]): Fluxes => [
  mass,
  momentum.map(([x]) => x),
  momentum.map(([, y]) => y),
];

/** Whether a shoreline crosses the neighbour, whose surface is then too crude to show a bore. */
function atShoreline({ block, neighbour }: Edge): Mask {
  return neighbour.get(block.record.exchangeTime).lt(Infinity);
}

/** The water outside the edge, at this stage's time. */
function outerTrace({ block, index, neighbour, span, normal }: Edge, inner: Trace): Trace {
  const { stage, element, features } = block;
  const outer = new Replaceable(
    stage.predicted ? traceByTrend(block, neighbour, span) : neighbour.trace(stage.reads),
  );
  if (features.localTimeStepping && stage.predicted) {
    const staged = span.gt(block.job('singleSpan'));
    staged.ifAny(() => outer.setWhere(staged, traceInTime(block, neighbour, span)));
  } else if (features.localTimeStepping && element.degree > 0) {
    const coarser = span.gt(block.job('span'));
    const middle = stage.index > 0 && !stage.closes;
    const differs = middle ? coarser.or(span.lt(block.job('span'))) : coarser;
    differs.ifAny(() => outer.setWhere(differs, traceInTime(block, neighbour, span)));
    if (features.smallRadius > 0 && stage.index > 0) {
      const single = block.job('singleSpan').ge(span);
      single.ifAny(() => outer.setWhere(single, traceByTrend(block, neighbour, span)));
    }
  }
  block.ifOnOutline(index, () => outer.setWhere(neighbour.isWall(), mirrored(inner, normal)));
  return outer.get();
}

/** An edge's terms without viscosity, with the D and the g⟦h + b⟧ that are in them. */
interface Exchange {
  terms: Fluxes;
  damped: Real[];
  pressure: Real[];
}

function exchangeOf(points: EdgePoint[], mass: Real[], speed: Real[], pressure: Real[]): Exchange {
  const damped = points.map((point, e) => damping(point, speed[e], mass[e]));
  const momentum = points.map((point, e) => momentumTerm(point, mass[e], damped[e], pressure[e]));
  return { terms: toFluxes(mass, momentum), damped, pressure };
}

/**
 * Lets the water slip along an edge of a shoreline cell: the velocity along it is upwinded, not
 * damped at the wave speed. That cell has one velocity, and would tie a river to its banks.
 */
function withSlip({ normal }: Edge, points: EdgePoint[], slips: Mask, { terms, damped }: Exchange) {
  const tangent: Vector = [normal[1].neg(), normal[0]];
  const slipped = points.map((point, e) => {
    const excess = slips.choose(damped[e].sub(terms[0][e].abs()).mul(SLIP / 2), 0);
    const stress = excess.mul(dot(velocityJump(point), tangent));
    return vector((axis) => terms[axis + 1][e].sub(stress.mul(tangent[axis])));
  });
  return toFluxes(terms[0], slipped);
}

/**
 * In open water these are the paper's terms. At a pond they are narrowed, at an overfall upwinded,
 * and no cell gives more than the edge's budget, or over a ridge than critical flow. Where none of that applies, the branch that does
 * it changes no bit, so the two sides of an edge agree whichever of them takes it.
 */
function exchange(edge: Edge, points: EdgePoint[]): Exchange {
  const { block, index, neighbour, span } = edge;
  const { record, element, features } = block;
  const held = (mass: Real[]) => (features.heldFlux ? withHeldFlux(block, index, mass) : mass);
  const speed = points.map((point) => waveSpeed(point, features.gravity));
  const mass = held(points.map((point, e) => massFlux(point, speed[e])));
  const pressure = points.map((point) => depthJump(point).mul(features.gravity));

  const step = block.step();
  const outerStep = span.mul(block.job('cycle'));
  const budget = block.get(block.onEdge(index, record.edge.budget));
  const outerBudget = neighbour.getEdge(record.edge.budget);
  const exchangeTime = block.get(record.exchangeTime);
  const outerExchangeTime = neighbour.get(record.exchangeTime);
  const shore = exchangeTime.min(outerExchangeTime).lt(Infinity);
  let leaves = greatest(mass).mul(step).gt(budget);
  let enters = least(mass).mul(outerStep).add(outerBudget).lt(0);
  const critical = features.ridges ? criticalFlows(block, index) : undefined;
  if (critical) {
    leaves = leaves.or(greatest(mass).gt(critical[0]));
    enters = enters.or(least(mass).add(critical[1]).lt(0));
  }
  const spills = greatest(points.map((point, e) => parting(point, speed[e]))).gt(0);

  const plain = exchangeOf(points, mass, speed, pressure);
  const terms = new Replaceable(plain.terms);
  const parts = new Replaceable([plain.damped, plain.pressure, []]);
  shore
    .or(leaves)
    .or(enters)
    .or(spills)
    .ifAny(() => {
      const stable = exchangeTime.div(step).min(outerExchangeTime.div(outerStep));
      const open = opening(points, stable.mul(POND_OPENING));
      const narrowed = (values: Real[]) => values.map((value) => value.mul(open));
      const spilt = points.map((point, e) => overfallFlux(point, speed[e], features.gravity));
      const [mostOut, mostIn] = [budget.div(step), outerBudget.div(outerStep)].map((most, way) =>
        critical ? most.min(critical[way]) : most,
      );
      const allowed = withinBudget(held(narrowed(spilt)), element.edgeWeights, mostOut, mostIn);
      const calmed = speed.map((value) => value.mul(stable.min(1)));
      const guarded = exchangeOf(points, allowed, calmed, narrowed(pressure));
      terms.set(withSlip(edge, points, shore, guarded));
      parts.set([guarded.damped, guarded.pressure, []]);
    });
  const [damped, finalPressure] = parts.get();
  return { terms: terms.get(), damped, pressure: finalPressure };
}

/** The flux of momentum by eddy viscosity at each point. Walls are free to slip. */
function viscousFluxes(
  { block, index, neighbour, normal }: Edge,
  points: EdgePoint[],
  damped: Real[],
): Vector[] {
  const { record } = block;
  const lesser = new Variable(block.get(record.viscosity).min(neighbour.get(record.viscosity)));
  block.ifOnOutline(index, () => lesser.set(neighbour.isWall().choose(0, lesser.get())));
  const viscosity = lesser.get();
  let penalty = loadSingles(block.address, record.penalty[index]);
  if (block.element.degree > 0) {
    const across = [block, neighbour].map((side) => dot(side.get(record.stretch).unpack(), normal));
    penalty = penalty.mul(greatest(across.map((value) => value.square())).add(1));
  }
  const outer = neighbour.alongEdge(record.edge.shear);
  const meanShear = record.edge.shear.map((field, e) => {
    const inner = block.get(block.onEdge(index, field)).unpack();
    return vector((axis) => inner[axis].sub(outer[e].unpack()[axis]).mul(1 / 2));
  });
  return points.map((point, e) =>
    vector((axis) => {
      const shear = meanShear.at(Math.min(e, meanShear.length - 1))?.[axis];
      return viscousFlux(viscosity, penalty, damped[e], velocityJump(point)[axis], shear);
    }),
  );
}

function withViscosity(edge: Edge, points: EdgePoint[], damped: Real[], terms: Fluxes): Fluxes {
  const { block } = edge;
  const added = (): Fluxes => {
    const viscous = viscousFluxes(edge, points, damped);
    return toFluxes(
      terms[0],
      viscous.map((flux, e) => vector((axis) => terms[axis + 1][e].add(flux[axis]))),
    );
  };
  if (block.element.degree > 0) return added();
  const result = new Replaceable(terms);
  block
    .get(block.record.viscosity)
    .gt(0)
    .ifAny(() => result.set(added()));
  return result.get();
}

/** Keeps the ledger of an edge between classes, and gives the terms that this cell then takes. */
function acrossClasses(edge: Edge, points: EdgePoint[], terms: Fluxes, pressure: Real[]): Fluxes {
  const { block, index, span, normal } = edge;
  const { gravity } = block.features;
  const conservative = (own: Fluxes, sign: 1 | -1): Fluxes =>
    toFluxes(
      own[0],
      points.map((point, e) => {
        const share = ownShare(point, own[0][e], gravity);
        return vector((axis) => own[axis + 1][e][sign > 0 ? 'add' : 'sub'](share[axis]));
      }),
    );

  const coarser = span.gt(block.job('span'));
  coarser.ifAny(() => {
    // The two sides' fluxes are opposite, but for the push on the closed part of a narrowed edge.
    const [mass, ...momentum] = conservative(terms, 1);
    const opposite = points.map((point, e) => {
      const closed = depthJump(point).mul(gravity).sub(pressure[e]);
      const push = closed.mul(point.depth.add(point.outerDepth)).mul(1 / 2);
      return vector((axis) => push.mul(normal[axis]).sub(momentum[axis][e]));
    });
    const inflow = mass.map((flux) => flux.neg());
    enterOwed(block, index, coarser, span, toFluxes(inflow.reverse(), opposite.reverse()));
  });

  const finer = span.lt(block.job('span'));
  if (!block.stage.closes) {
    if (block.stage.index > 0 || block.features.smallRadius > 0) {
      const apart = block.stage.index > 0 ? finer : block.job('singleSpan').ge(span);
      apart.ifAny(() => enterAdvanced(block, index, apart, conservative(terms, 1)));
    }
    return terms;
  }
  const settled = new Replaceable(terms);
  finer.ifAny(() => settled.setWhere(finer, conservative(settle(block, index, finer), -1)));
  return settled.get();
}

/**
 * What a block loses through one edge, per metre and second, and how rough the water is there.
 * Each cell computes its own side of an edge, from the same numbers as its neighbour, so a pass
 * writes only to its own cells and any number of threads gives the same bits.
 */
export function edgeTerms(block: Block, index: number): EdgeResult {
  const { localTimeStepping, eddyViscosity } = block.features;
  const neighbour = block.neighbour(index);
  const span = localTimeStepping ? neighbour.span() : block.job('span');
  const edge = { block, index, neighbour, span, normal: block.normal(index) };
  const stored = block.inputTrace(index);
  const inner = block.stage.predicted ? atMidStep(block, stored) : stored;
  const points = edgePoints(edge.normal, inner, outerTrace(edge, inner));

  const { terms: inviscid, damped, pressure } = exchange(edge, points);
  if (block.layout.sizes.ghostBlocks > 0) {
    block.ifOnOutline(index, () => tallyFlow(block, index, neighbour.isGhost(), inviscid[0]));
  }

  const terms = eddyViscosity > 0 ? withViscosity(edge, points, damped, inviscid) : inviscid;
  return {
    terms: localTimeStepping ? acrossClasses(edge, points, terms, pressure) : terms,
    outflow: combine(
      block.element.edgeWeights.map((weight) => weight / 2),
      points.map(({ velocity, outerVelocity, normal }) =>
        dot(velocity, normal).add(dot(outerVelocity, normal)),
      ),
    ),
    jump: atShoreline(edge).choose(
      0,
      combine(block.element.edgeWeights, points.map(depthJump)).abs(),
    ),
  };
}
