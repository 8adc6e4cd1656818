/** Keeps the shock limiter from taking head out of the steady flows of a driven run. */
import { EDGES } from '../element';
import { BORE_MOTION, FULL_LIMITER_STEP, JUMP_FROUDE } from '../thresholds';
import { greatest } from '../wasm/algebra';
import type { Real } from '../wasm/real';
import { mapTriple, type Block } from './block';
import type { EdgeResult } from './edge-terms';
import { limitShocks } from './shock-limiter';

/**
 * Clears the mark of a rough cell that can hold no shock. A bore on the move changes the depth, and
 * one that stands still has supercritical flow on one side. `depth` is the cell's new mean.
 */
export function spareSteadyFlow(block: Block, depth: Real, edges: EdgeResult[]): void {
  const { record, features } = block;
  const rough = block.getMask(record.troubled);
  rough.ifAny(() => {
    const before = block.mean(block.input[0].map((field) => block.get(field)));
    const jump = greatest(edges.map(({ jump }) => jump));
    const pace = block.step().div(block.stableStep());
    const moves = depth.sub(before).abs().gt(jump.mul(pace).mul(BORE_MOTION));
    const excess = EDGES.flatMap((edge) => [
      block.inputTrace(edge),
      block.neighbour(edge).trace(0),
    ]).flatMap(([h, u, v]) =>
      h.map((_, e) =>
        u[e]
          .square()
          .add(v[e].square())
          .sub(h[e].mul(features.gravity * JUMP_FROUDE ** 2)),
      ),
    );
    block.set(record.troubled, rough.and(moves.or(greatest(excess).gt(0))));
  });
}

/**
 * Limits in proportion to the step, where that is much shorter than it could be. Short steps would
 * otherwise limit more often, and so add to the head that a steady flow loses.
 */
export function limitShocksInPace(block: Block): void {
  const before = block.getState(block.output);
  limitShocks(block);
  const troubled = block.getMask(block.record.troubled);
  troubled.ifAny(() => {
    const spared = block.step().div(block.stableStep().mul(FULL_LIMITER_STEP)).from(1);
    const paced = mapTriple(block.getState(block.output), (points, part) =>
      points.map((value, q) => value.add(before[part][q].sub(value).mul(spared))),
    );
    block.setState(block.output, paced, troubled.and(spared.gt(0)));
  });
}
