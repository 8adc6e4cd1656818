import { EDGES } from '../element';
import { TINY, dot, greatest, norm, vector, type Vector } from '../wasm/algebra';
import { Variable } from '../wasm/code';
import type { Mask, Real } from '../wasm/real';
import type { Block } from './block';
import { isNarrowed } from './pond';

/** |u| + √(gh) of the fastest and the deepest water at the far side of the cell's edges. */
function speedAround(block: Block): Real {
  const traces = EDGES.map((edge) => block.neighbour(edge).trace(0));
  const squares = traces.flatMap(([, u, v]) => u.map((_, e) => dot([u[e], v[e]], [u[e], v[e]])));
  const depth = greatest(traces.flatMap(([depths]) => depths));
  return greatest(squares).sqrt().add(depth.mul(block.features.gravity).sqrt());
}

/**
 * The mean discharge of a shoreline cell, held to the speed that its water can have gained: from
 * the slope, from its own depth, or from the water that flows in. A cell that has all but drained
 * divides a remainder of momentum by a remainder of water, and the quotient means nothing.
 * A pond so small that its edges are narrowed changes its water in every step, and keeps no speed.
 */
export function plausibleDischarge(
  block: Block,
  shore: Mask,
  depth: Real,
  discharge: Vector,
): Vector {
  const { gravity } = block.features;
  const [startDepth, ...start] = block.record.start.map(([field]) => block.get(field));
  const startSpeed = norm([start[0], start[1]]).div(startDepth.max(TINY));
  const gain = block.bedSlope().mul(block.get(block.record.tilt)).mul(block.step()).mul(gravity);
  const narrowed = isNarrowed(block, block.step());
  const height = narrowed.choose(block.get(block.record.deepest), startDepth.max(0));
  const own = narrowed.choose(0, startSpeed).add(gain).add(height.mul(gravity).sqrt());
  const size = norm(discharge);
  const kept = new Variable(block.real(1));
  const suspect = size.gt(own.mul(depth)).and(shore);
  suspect.ifAny(() => {
    const most = own.max(speedAround(block).add(gain)).mul(depth.max(0));
    kept.set(suspect.choose(most.div(size.max(TINY)).min(1), 1));
  });
  return vector((axis) => discharge[axis].mul(kept.get()));
}
