import { EDGES } from '../element';
import {
  BORE_JUMP,
  BORE_MOTION,
  COMPRESSION,
  LARGE_JUMP,
  RESOLVED_JUMP,
  TROUBLE_OF_DEPTH,
  TROUBLE_OF_RELIEF,
} from '../thresholds';
import { dot, greatest, least, multiply, sum, vector } from '../wasm/algebra';
import { loadSingles } from '../wasm/memory';
import type { Mask, Real } from '../wasm/real';
import { linearGradient, type Block } from './block';
import type { EdgeResult } from './edge-terms';
import { velocities } from './rates';

/** The departures of a polynomial's linear part from its mean, at the vertices. */
export function linearPart(block: Block, points: Real[]): Real[] {
  return multiply(block.element.pointsToLinearPart, points);
}

/** How far the level varied over the cell's nodes before this stage. */
function levelRange(block: Block): Real {
  const depth = block.overLinearBed(block.input[0].map((field) => block.get(field)));
  const bed = multiply(block.element.nodes, block.bedRise());
  const levels = block.atNodes(depth).map((value, node) => value.add(bed[node]));
  return greatest(levels).sub(least(levels));
}

/**
 * A screen before the indicator, from what the edges have just seen. It passes over the smooth
 * flows whose levels jump between cells of a coarse mesh: a steep wave that the cells resolve, and
 * an eddy, which strains the water but does not squeeze it as a bore does.
 */
function isRough(block: Block, depth: Real, jump: Real, edges: EdgeResult[]): Mask {
  const { record, element } = block;
  const velocity = velocities(block.getState(block.input));
  const divergence = sum(
    edges.map(({ outflow }, j) => outflow.mul(block.get(record.lengthRatio[j]))),
  );
  const coordinates = block.coordinateSlopes();
  const strain = velocity.map((points) => {
    const vertices = element.degree === 1 ? block.atNodes(points) : linearPart(block, points);
    const slope = linearGradient(coordinates, vertices);
    return dot(slope, slope);
  });
  const squeezed = divergence.square().gt(sum(strain).mul(COMPRESSION ** 2));
  const resolved = levelRange(block).mul(RESOLVED_JUMP);
  return jump.gt(depth.mul(squeezed.choose(BORE_JUMP, LARGE_JUMP)).add(resolved));
}

/**
 * Marks the cells that the indicator is to look at, given their new mean depth. A bore on the move
 * changes the depth, and is limited at every stage. A standing jump has rapid flow on one side, and
 * is limited once a step. Other steady flow is spared, so that the limiter takes no head out of it.
 */
export function markRough(block: Block, depth: Real, edges: EdgeResult[]): void {
  const jump = greatest(edges.map(({ jump }) => jump));
  const before = block.mean(block.input[0].map((field) => block.get(field)));
  const pace = block.step().div(block.stableStep());
  let shock = depth.sub(before).abs().gt(jump.mul(pace).mul(BORE_MOTION));
  if (block.stage.closes) {
    const sides = [block, ...EDGES.map((edge) => block.neighbour(edge))];
    shock = shock.or(greatest(sides.map((side) => side.get(block.record.rapid))).gt(0));
  }
  const suspect = shock.and(jump.gt(depth.mul(BORE_JUMP)));
  block.set(block.record.troubled, suspect);
  suspect.ifAny(() =>
    block.set(block.record.troubled, suspect.and(isRough(block, depth, jump, edges))),
  );
}

/**
 * The indicator of Fu and Shu on the level: how far the wet neighbours' linear parts, extended over
 * this cell, miss its mean. Its scale is the cell's own depth and the relief of the surface round
 * it, not the domain's range of levels, which on real terrain would hide a bore.
 */
export function isTroubled(block: Block, meanDepth: Real): Mask {
  const { record } = block;
  const level = block.get(record.level);
  const neighbours = EDGES.map((edge) => {
    const neighbour = block.neighbour(edge);
    const slope = neighbour.get(record.levelSlope).unpack();
    const reach = vector((axis) => loadSingles(block.address, record.reach[edge][axis]));
    const difference = neighbour.get(record.level).sub(level);
    const miss = difference.sub(dot(slope, reach)).abs();
    const wet = miss.ge(0);
    return { miss: wet.choose(miss, 0), relief: wet.choose(difference.abs(), 0) };
  });
  const relief = sum(neighbours.map(({ relief }) => relief));
  const tolerance = meanDepth.mul(TROUBLE_OF_DEPTH).add(relief.mul(TROUBLE_OF_RELIEF));
  return sum(neighbours.map(({ miss }) => miss)).gt(tolerance);
}
