import { EDGES } from '../element';
import { VELOCITY_SPREAD } from '../thresholds';
import { TINY, dot, greatest, vector } from '../wasm/algebra';
import type { Real } from '../wasm/real';
import type { Block, State } from './block';
import { velocities } from './rates';
import { leanedBed } from './lean';
import { reliefOf } from './pond';
import { Replaceable } from './replaceable';

/**
 * The velocity at the points, with its departure from m̄/h̄ scaled down to a share of the wave speed.
 * This takes the place of the paper's V_max, and keeps the cell's momentum.
 */
function boundedVelocity(block: Block, state: State): Real[][] {
  const velocity = velocities(state);
  if (!block.features.limiters || block.element.degree === 0) return velocity;
  const depth = block.mean(state[0]);
  const inverse = depth.max(TINY).inverse();
  const mean = vector((axis) => block.mean(state[axis + 1]).mul(inverse));
  const nodes = velocity.map((points) => block.atNodes(points));
  const spread = greatest(
    nodes[0].map((_, node) => {
      const departure = vector((axis) => nodes[axis][node].sub(mean[axis]));
      return dot(departure, departure);
    }),
  );
  const most = depth.mul(VELOCITY_SPREAD ** 2 * block.features.gravity);
  const excessive = spread.gt(most).andNot(block.getMask(block.record.shore));
  const result = new Replaceable([velocity[0], velocity[1], []]);
  excessive.ifAny(() => {
    const scale = most.div(spread).sqrt();
    const [u, v] = velocity.map((points, axis) =>
      points.map((value) => mean[axis].add(value.sub(mean[axis]).mul(scale))),
    );
    result.setWhere(excessive, [u, v, []]);
    [u, v].forEach((points, axis) => {
      block.output[axis + 1].forEach((field, q) => {
        block.setWhere(excessive, field, points[q].mul(state[0][q]));
      });
    });
  });
  return result.get().slice(0, 2);
}

/** At degree 0 the surface is flat in a cell, not parallel to the bed. */
function flatSurfaceAtEdges(block: Block, depth: Real): Real[][] {
  const { rise } = leanedBed(block);
  const deepest = depth.add(reliefOf(rise).mean);
  return EDGES.map((edge) => [deepest.sub(rise[edge].add(rise[(edge + 1) % 3]).mul(1 / 2))]);
}

/** Stores the traces of wet cells, and returns the velocity at the points. */
export function storeTraces(block: Block): Real[][] {
  const { element } = block;
  const state = block.getState(block.output);
  const velocity = boundedVelocity(block, state);
  const traces = [
    element.degree === 0 ? flatSurfaceAtEdges(block, state[0][0]) : block.atEdges(state[0]),
    ...velocity.map((points) => block.atEdges(points)),
  ];
  for (const edge of EDGES) {
    block.outputTrace(edge).forEach((fields, part) => {
      fields.forEach((field, e) => block.set(field, traces[part][edge][e]));
    });
  }
  block.set(block.record.tilt, element.degree === 0 ? 0 : 1);
  return velocity;
}
