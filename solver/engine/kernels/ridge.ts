/**
 * Flow over a ridge. The water speeds up within a short way of the crest, which a cell cannot show,
 * and the scheme alone would pass nearly twice too much. So no more may cross than the critical flow
 * for the energy of the cell that it leaves: q = √g·(⅔E)^(3/2), with E the head over the crest.
 */
import { EDGES } from '../element';
import { combine, dot } from '../wasm/algebra';
import { Variable } from '../wasm/code';
import type { Real } from '../wasm/real';
import type { Block, MeanFlow } from './block';

/** Simpson's rule, which sees water at either end of the edge. */
const WEIGHTS = [1 / 6, 2 / 3, 1 / 6];

/** Sets the most that may leave a metre of each ridge in a second. */
export function setCriticalFlows(block: Block, { velocity }: MeanFlow): void {
  const { record, features } = block;
  for (const edge of EDGES) {
    block.ifOnRidge(edge, () => {
      const level = block.get(record.level).sub(block.get(record.lowestBed));
      const energy = level.add(dot(velocity, velocity).mul(1 / (2 * features.gravity)));
      const [from, to] = [edge, (edge + 1) % 3].map((vertex) => block.get(record.bedRise[vertex]));
      const flows = [from, from.add(to).mul(1 / 2), to].map((crest) => {
        const depth = energy
          .sub(crest)
          .max(0)
          .mul(2 / 3);
        return depth.mul(depth.mul(features.gravity).sqrt());
      });
      const field = block.onEdge(edge, record.edge.criticalFlow);
      block.setWhere(block.get(field).lt(Infinity), field, combine(WEIGHTS, flows));
    });
  }
}

/** The most that may leave, and enter, through a metre of an edge in a second. */
export function criticalFlows(block: Block, edge: number): Real[] {
  const { criticalFlow } = block.record.edge;
  const [out, into] = [0, 1].map(() => new Variable(block.real(Infinity)));
  block.ifOnRidge(edge, () => {
    out.set(block.get(block.onEdge(edge, criticalFlow)));
    into.set(block.neighbour(edge).getEdge(criticalFlow));
  });
  return [out.get(), into.get()];
}
