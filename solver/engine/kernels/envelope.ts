import { NEW_PEAK } from '../../model/envelopes';
import { ENVELOPE_HEADER, envelopeLayout } from '../envelope-layout';
import { FILM_DEPTH } from '../thresholds';
import { dot, greatest, multiply, sum } from '../wasm/algebra';
import { Int } from '../wasm/int';
import { load, loadSingles, loadSplat, store, storeSingles } from '../wasm/memory';
import type { Mask, Real } from '../wasm/real';
import type { Block } from './block';
import { leanedBed } from './lean';

/** Water this much shallower than a cell's deepest does not move the shoreline of its envelope. */
const MINOR_SHARE = 1 / 4;

/** The surface less the bed at a frame's nodes, as `Solution` gives it. */
function surfaceDepths(
  block: Block,
  nodes: readonly (readonly number[])[],
  points: Real[],
): Real[] {
  const { record, element } = block;
  const shore = block.getMask(record.shore);
  const { rise } = leanedBed(block);
  const deepest =
    element.degree > 0
      ? block.get(record.deepest)
      : shore.choose(block.get(record.deepest), points[0].add(sum(rise).mul(1 / 3)));
  const flatness = block.get(record.tilt).from(1);
  const planar = multiply(
    nodes,
    rise.map((height) => deepest.sub(height.mul(flatness))),
  );
  if (element.degree === 0) return planar;
  return block.atNodes(points).map((depth, node) => shore.choose(planar[node], depth));
}

/**
 * The greater depth at each node. But a film on a slope and a lake at its foot would then add up to
 * a wedge of water that never was, so where one state is dry and the other too thin to count as a flood, the fuller one stands.
 */
function deeper(before: Real[], now: Real[], fuller: Mask, wetDepth: Real): Real[] {
  const highs = before.map((depth, node) => depth.max(now[node]));
  const deepest = greatest(highs);
  return highs.map((high, node) => {
    const uncovered = before[node].min(now[node]).neg();
    const minor = high.lt(deepest.min(uncovered).mul(MINOR_SHARE).min(wetDepth));
    return minor.choose(fuller.choose(now[node], before[node]), high);
  });
}

/** Takes the state at the end of a step into the block's envelopes. */
export function keepEnvelopes(block: Block, velocityAtPoints: Real[][]): void {
  const { layout, element } = block;
  const fields = envelopeLayout(element);
  const header = (offset: number) => loadSplat(Int.of(block.code, layout.envelopes), offset);
  const address = block.index.mul(fields.bytes).add(layout.envelopes + ENVELOPE_HEADER.bytes);
  const get = (field: number) => loadSingles(address, field);
  const set = (field: number, value: Real) => storeSingles(address, field, value);

  const points = block.output[0].map((field) => block.get(field));
  const mean = block.mean(points);
  const depths = surfaceDepths(block, fields.nodes, points);
  const deepest = mean.gt(0).choose(greatest(depths), 0);
  const holds = deepest.gt(FILM_DEPTH);
  holds.ifAny(() => {
    const begin = header(ENVELOPE_HEADER.cycleStart).add(
      block.job('begin').mul(block.job('cycle')),
    );
    const fuller = mean.gt(get(fields.peakMeanDepth).mul(NEW_PEAK)).and(holds);
    set(fields.peakMeanDepth, fuller.choose(mean, get(fields.peakMeanDepth)));
    set(fields.peakTime, fuller.choose(begin.add(block.step()), get(fields.peakTime)));
    const before = fields.maxDepth.map(get);
    deeper(before, depths, fuller, header(ENVELOPE_HEADER.wetDepth)).forEach((depth, node) => {
      set(fields.maxDepth[node], holds.choose(depth, before[node]));
    });

    const flooded = deepest.gt(header(ENVELOPE_HEADER.wetDepth)).and(holds);
    const duration = load(address, fields.duration);
    set(fields.arrivalTime, duration.gt(0).choose(get(fields.arrivalTime), begin));
    store(address, fields.duration, duration.add(flooded.choose(block.step(), 0)));

    const [u, v] = velocityAtPoints.map((values) => block.atNodes(values));
    const squares = u.map((_, node) =>
      flooded.choose(dot([u[node], v[node]], [u[node], v[node]]), 0),
    );
    fields.maxSpeed.forEach((field, node) => set(field, get(field).max(squares[node])));
    fields.maxDepthSpeed.forEach((field, node) => {
      const square = squares[element.degree > 0 ? node : 0];
      set(field, get(field).max(depths[node].max(0).square().mul(square)));
    });
  });
}
