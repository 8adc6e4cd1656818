import type { Block } from './block';
import { keepEnvelopes } from './envelope';
import { planLean } from './lean';
import { prepareStep } from './next-step';
import { limitShocks } from './shock-limiter';
import { shapeShoreline } from './shoreline';
import { storeTraces } from './traces';
import { storeShear } from './viscosity';

/** The second pass of a stage. It reads the neighbours' means and writes the cell's own traces. */
export function finish(block: Block): void {
  const { record, element, features, stage } = block;
  if (features.limiters && element.degree > 0) limitShocks(block);
  const velocity = storeTraces(block);
  if (stage.closes) block.set(record.exchangeTime, Infinity);
  if (stage.closes && element.degree === 0 && features.friction) {
    const depth = block.get(block.output[0][0]);
    block.set(record.leanPerSpeed, planLean(block, [velocity[0][0], velocity[1][0]], depth, depth));
  }
  const shore = block.getMask(record.shore);
  shore.ifAny(() => shapeShoreline(block, shore));
  if (stage.closes) prepareStep(block, velocity);
  if (features.eddyViscosity > 0 && element.degree > 0) storeShear(block, velocity);
  if (stage.closes) keepEnvelopes(block, velocity);
}
