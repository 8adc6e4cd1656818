/**
 * The slope of a flat surface in a stream. A cell that keeps only its means has no slope of its own,
 * and a river of level ponds would be a staircase: water would spill down the steps and rush along
 * the banks. So the surface leans down the flow by the slope that friction needs, which makes
 * uniform flow a steady state. At rest, and without friction, it does not lean.
 */
import { dragCoefficient } from '../../physics/friction';
import { EDGES } from '../element';
import { LEAN_OF_FALL } from '../thresholds';
import { TINY, greatest, least, norm, vector, type Vector } from '../wasm/algebra';
import { loadSingles } from '../wasm/memory';
import type { Mask, Real } from '../wasm/real';
import type { Block } from './block';

/** The height of the leaning surface at each vertex above that at the centroid. */
export function lean(block: Block): Real[] {
  const [first, second] = block.get(block.record.lean).unpack();
  return [first, second, first.add(second).neg()];
}

/** The bed as the leaning surface sees it: the vertices above the lowest, and that above the datum. */
export function leanedBed(block: Block): { rise: Real[]; lowest: Real } {
  const rise = block.bedRise();
  const lowest = block.get(block.record.lowestBed);
  if (!block.features.friction) return { rise, lowest };
  const heights = lean(block).map((height, vertex) => rise[vertex].sub(height));
  const base = least(heights);
  return { rise: heights.map((height) => height.sub(base)), lowest: lowest.add(base) };
}

/** How far the surface falls over the cell. */
export function leanRange(block: Block): Real {
  const heights = lean(block);
  return greatest(heights).sub(least(heights));
}

/** The velocity times each edge's vector, over the cell's area. */
function alongEdges(block: Block, velocity: Vector): Real[] {
  return EDGES.map((edge) => {
    const [x, y] = block.normal(edge);
    const along = velocity[1].mul(x).sub(velocity[0].mul(y));
    return along.mul(block.get(block.record.lengthRatio[edge]));
  });
}

/**
 * Sets how much the surface is to lean for each unit of velocity. The fall over the cell is held to
 * the depth, and to what the levels round it show, so a stream that is slowing down leans less.
 *
 * @param running the depth on which friction acts
 */
export function planLean(block: Block, velocity: Vector, running: Real, deepest: Real): Real {
  const { record, features } = block;
  const drag = dragCoefficient(block.get(record.roughness), running);
  const area = loadSingles(block.address, record.area);
  const wanted = drag.mul(norm(velocity)).mul(area).div(running.mul(features.gravity).max(TINY));
  const lowest = least(EDGES.map((edge) => block.neighbour(edge).get(record.level)));
  const fall = block.get(record.level).sub(lowest).mul(LEAN_OF_FALL).min(deepest).max(0);
  const extent = greatest(alongEdges(block, velocity).map((value) => value.abs()));
  return wanted.min(fall.div(extent.max(TINY)));
}

/** Leans the surface as planned, down the velocity with which the step began. */
export function renewLean(block: Block, where?: Mask): void {
  const { record } = block;
  const [depth, ...discharge] = record.start.map((fields) =>
    block.mean(fields.map((field) => block.get(field))),
  );
  const scale = block.get(record.leanPerSpeed).div(depth.max(TINY));
  const [first, second] = alongEdges(
    block,
    vector((axis) => discharge[axis].mul(scale)),
  );
  const atFirst = first
    .mul(2)
    .add(second)
    .mul(1 / 3);
  const heights = atFirst.pack(atFirst.sub(first));
  if (where) block.setWhere(where, record.lean, heights);
  else block.set(record.lean, heights);
}
