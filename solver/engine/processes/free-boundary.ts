import type { Boundary } from '../../model/boundary';
import { SPEED_DEPTH } from '../../model/simulation';
import { dragAt } from '../../physics/roughness';
import type { Domain } from '../domain';
import { LEVEL_TOLERANCE } from '../thresholds';
import { BoundaryLine } from './boundary-line';
import { stillWater, type OpenEdge } from './open-edge';
import type { Moment, Warnings } from './process';

/** How far the bed falls from the cell's centroid to the edge, along the normal. */
function fallTo({ store }: Domain, { slot, halfEdge, normalX, normalY }: OpenEdge): number {
  const { normal, lengthRatio, bedRise } = store.layout.record;
  // A vertex's weight falls along the normal of the edge opposite, at half its length ratio.
  const slope = normal.reduce((total, [x, y], edge) => {
    const facing = store.get(slot, x) * normalX + store.get(slot, y) * normalY;
    const height = store.get(slot, bedRise[(edge + 2) % 3]);
    return total + (height * facing * store.get(slot, lengthRatio[edge])) / 2;
  }, 0);
  return (slope * 2) / (3 * store.get(slot, lengthRatio[halfEdge % 3]));
}

/**
 * The flow goes on as it comes, and none enters. The water outside is the cell's mean: a copy of
 * its trace would leave the incoming wave to feed on itself. Where the bed falls outwards the depth
 * is carried on, and elsewhere the level.
 */
export class FreeBoundary extends BoundaryLine {
  private readonly falls: number[];
  private readonly outside = stillWater();

  constructor(domain: Domain, line: Boundary, warnings: Warnings) {
    super(domain, line, warnings);
    this.falls = this.edges.map((edge) => fallTo(domain, edge));
    this.edges.forEach((edge, index) => (edge.fallBeyond = 3 * Math.max(0, this.falls[index])));
    this.driveEach((index, moment) => this.release(index, moment));
  }

  lookAhead(from: number): void {
    if (from === 0) this.warnOfLake();
    this.warnOfStall(from);
  }

  private warnOfLake(): void {
    const drains = this.edges.some((edge, index) => {
      const { depth, speed, along } = edge.read(0, 0, this.water);
      const still = Math.hypot(speed, along) < SPEED_DEPTH;
      return depth > SPEED_DEPTH && still && this.falls[index] > LEVEL_TOLERANCE;
    });
    const remedy = 'That water will drain away. To hold a lake or a sea, use "level" or "wave".';
    if (drains)
      this.warn('is free where still water stands on a bed that falls outwards', 0, remedy);
  }

  /** Friction stalls a subcritical flow that no slope carries on. */
  private warnOfStall(from: number): void {
    let pull = 0;
    let stalling = 0;
    this.edges.forEach((edge, index) => {
      const { depth, speed } = edge.read(0, 0, this.water);
      if (depth < SPEED_DEPTH || speed <= 0) return;
      const flow = edge.length * depth * speed;
      const slow = speed ** 2 < this.gravity * depth && dragAt(edge.roughness, depth) > 0;
      if (slow && this.falls[index] < LEVEL_TOLERANCE && speed > SPEED_DEPTH) stalling += flow;
      else pull += flow;
    });
    if (stalling > 9 * pull) {
      const remedy = 'Water will back up there. Use "normalDepth", "level" or "rating".';
      this.warn('is free where the flow is subcritical and the bed does not fall', from, remedy);
    }
  }

  private release(index: number, { stage }: Moment): void {
    const { water, outside, gravity } = this;
    const { store } = this.domain;
    const { record, element } = store.layout;
    const edge = this.edges[index];
    const planar = element.degree === 0 || store.getMask(edge.slot, record.shore);
    // A flat surface has gained the fall at the edge, and its neighbour's would have lost as much.
    const gained = planar ? 2 * (1 - store.get(edge.slot, record.tilt)) : 1;
    const fall = gained * Math.max(0, this.falls[index]);
    if (!planar) this.readMeans(edge, stage.index === 0 ? record.start : record.stage);
    const level = store.get(edge.slot, record.level);
    for (let point = 0; point < edge.beds.length; point++) {
      const { depth, speed } = edge.read(stage.reads, point, water);
      const celerity = Math.sqrt(gravity * depth);
      if (speed < celerity) {
        water.depth = Math.max(0, (planar ? depth : level - edge.beds[point]) - fall);
        water.speed = Math.max(0, planar ? speed : outside.speed);
      }
      const fastest = Math.max(
        celerity + Math.abs(speed),
        Math.sqrt(gravity * water.depth) + water.speed,
      );
      const enters = depth * speed + water.depth * water.speed < fastest * (water.depth - depth);
      edge.write(stage.reads, point, water, enters ? 0 : NaN);
    }
  }

  private readMeans(edge: OpenEdge, state: number[][]): void {
    const { store } = this.domain;
    const depth = store.mean(edge.slot, state[0]);
    const u = store.mean(edge.slot, state[1]) / depth;
    const v = store.mean(edge.slot, state[2]) / depth;
    edge.resolve(depth, u, v, this.outside);
  }
}
