/**
 * Edges between cells whose steps differ.
 *
 * A coarse cell takes all its stages but the last when its step begins. That gives its traces as a
 * polynomial in time, against which the fine cell takes its steps, summing the fluxes in the edge's
 * ledger. The coarse cell's last stage then takes just the flux that makes its total equal that sum.
 */
import { DESK, type Triple } from '../layout';
import { EXTRAPOLATION } from '../thresholds';
import { sum } from '../wasm/algebra';
import { gather, scatter, type Lanes } from '../wasm/memory';
import type { Mask, Real } from '../wasm/real';
import { mapTriple, type Block, type Neighbour, type Trace } from './block';
import { carriedOn, readRates } from './trend';

/** Mass and the two momenta through an edge, at its Gauss points. */
export type Fluxes = Triple<Real[]>;

/** How far into the neighbour's step this block's step began, from 0 to 1. */
function phase(block: Block, neighbourSpan: Real): Real {
  const steps = block.job('begin').div(neighbourSpan);
  return steps.sub(steps.floor());
}

/** The trace that the neighbour would have in this stage if it took this block's steps. */
export function traceInTime(block: Block, neighbour: Neighbour, span: Real): Trace {
  const { degree } = block.element;
  const { first, second } = block.stage;
  const theta = phase(block, span);
  const ratio = block.job('span').div(span).min(EXTRAPOLATION);
  // The weights of Δt·U′ and Δt²·U″ at the start of the neighbour's step.
  const slope = first === 0 ? theta : theta.add(ratio.mul(first));
  const weights = [slope];
  if (degree === 1 && block.stage.index === 1) {
    // Until its middle stage is done, the neighbour's later trace is that of half its step.
    weights[0] = theta.eq(0).choose(ratio, slope);
  } else if (degree === 2) {
    const curve = theta.mul(slope.sub(theta.mul(1 / 2))).add(ratio.square().mul(second));
    // Δt·U′ = T₁ − T₀ and Δt²·U″ = 4(T₂ − T₀) − 2(T₁ − T₀).
    weights.splice(0, 1, slope.sub(curve.mul(2)), curve.mul(4));
  }
  const later = weights.map((_, stage) => neighbour.trace(stage + 1));
  return mapTriple(neighbour.trace(0), (points, part) =>
    points.map((start, e) => {
      const changes = weights.map((weight, stage) => weight.mul(later[stage][part][e].sub(start)));
      const value = start.add(sum(changes));
      return part === 0 ? value.max(0) : value;
    }),
  );
}

/** The neighbour's trace at this stage's time by its trend, which is not carried beyond its step. */
export function traceByTrend(block: Block, neighbour: Neighbour, span: Real): Trace {
  const own = block.job('span');
  const ahead = own.mul(block.stage.first);
  let time = ahead.min(span);
  if (block.stage.predicted && block.features.localTimeStepping) {
    // A finer neighbour is already at the middle of this step, or beyond. A sleeper has no span.
    time = span.ge(own).choose(phase(block, span).mul(span).add(ahead), 0);
  }
  const trend = readRates(neighbour, block.record.trend);
  return carriedOn(neighbour.trace(0), trend, time.mul(block.job('cycle')));
}

/** The edge's ledger where the mask holds, and elsewhere one that no other thread touches. */
export function ledgerWhere(block: Block, edge: number, mask: Mask): Lanes {
  const spare = block.desk.add(DESK.spareLedger);
  const [first, second] = block.ledger(edge);
  return [mask.bits().and(1).choose(first, spare), mask.bits().and(2).choose(second, spare)];
}

/**
 * The fine cell's entry: `fluxes` are the coarse cell's, in its order of points. When both begin a
 * step they see the same fluxes, so what the coarse cell takes then is entered here too.
 */
export function enterOwed(block: Block, edge: number, coarser: Mask, span: Real, fluxes: Fluxes) {
  const { index, weight, closes } = block.stage;
  const ledger = ledgerWhere(block, edge, coarser);
  const own = block.job('span');
  const share = index === 0 && !closes ? own.sub(phase(block, span).eq(0).choose(span, 0)) : own;
  const values = fluxes.flat();
  block.layout.ledger.owed.flat().forEach((field, i) => {
    const entry = coarser.choose(values[i].mul(share.mul(weight)), 0);
    scatter(ledger, field, gather(ledger, field).add(entry));
  });
}

/** The coarse cell's entry for a stage in which the two cells see different fluxes. */
export function enterAdvanced(block: Block, edge: number, finer: Mask, fluxes: Fluxes): void {
  const ledger = ledgerWhere(block, edge, finer);
  const share = block.job('span').mul(block.stage.weight);
  const values = fluxes.flat();
  block.layout.ledger.owed.flat().forEach((field, i) => {
    scatter(ledger, field, gather(ledger, field).sub(finer.choose(values[i].mul(share), 0)));
  });
}

/** The conservative fluxes that settle the ledger in the last stage. It is left empty. */
export function settle(block: Block, edge: number, finer: Mask): Fluxes {
  const { owed } = block.layout.ledger;
  const ledger = ledgerWhere(block, edge, finer);
  const scale = block.job('span').inverse(1 / block.stage.weight);
  const take = (field: number) => {
    const value = gather(ledger, field);
    scatter(ledger, field, block.real(0));
    return value;
  };
  return owed.map((fields) => fields.map((field) => take(field).mul(scale))) as Fluxes;
}
