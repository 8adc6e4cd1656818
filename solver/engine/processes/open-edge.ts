import type { EdgeWater } from '../../physics/boundary';
import { roughnessOf, type Roughness } from '../../physics/roughness';
import { edgeLength, inradius } from '../blocks';
import { bedAt } from '../curved-bed';
import type { Domain } from '../domain';
import { onEdge } from '../element';
import { JOB } from '../layout';
import { COURANT, JUMP_FROUDE } from '../thresholds';
import { correctWetPart } from '../wet-part';

/** The water at a Gauss point, with its velocity along the edge too. */
export interface PointWater extends EdgeWater {
  along: number;
}

export const stillWater = (): PointWater => ({ depth: 0, speed: 0, along: 0 });

/** A half-edge with a ghost beyond it. Levels are above the datum, and points run along the edge. */
export class OpenEdge {
  readonly cell: number;
  readonly slot: number;
  readonly ghost: number;
  readonly length: number;
  readonly normalX: number;
  readonly normalY: number;
  readonly roughness: Roughness<number>;
  readonly weights: readonly number[];
  /** The bed at the points, and at the two ends. */
  readonly beds: number[];
  readonly startBed: number;
  readonly endBed: number;
  /** What `flood` found. */
  readonly flooded: Float64Array;
  /** At an outlet, how far the bed would fall over one more cell. A sheet runs on down it. */
  fallBeyond = 0;
  private readonly reach: number;
  private readonly offset: number;

  constructor(
    private readonly domain: Domain,
    readonly halfEdge: number,
  ) {
    const { model, store, blocks, ghostOf, datum } = domain;
    const { record, element } = store.layout;
    const edge = halfEdge % 3;
    const bedAlong = (along: number) => bedAt(domain, this.cell, onEdge(edge, along)) - datum;
    this.cell = Math.floor(halfEdge / 3);
    this.slot = blocks.slotOf[this.cell];
    this.ghost = ghostOf.get(halfEdge)!;
    this.length = edgeLength(model.mesh, halfEdge);
    this.normalX = store.get(this.slot, record.normal[edge][0]);
    this.normalY = store.get(this.slot, record.normal[edge][1]);
    this.roughness = roughnessOf(model, this.cell);
    this.weights = element.edgeWeights;
    this.beds = element.edgePoints.map(bedAlong);
    this.startBed = bedAlong(0);
    this.endBed = bedAlong(1);
    this.flooded = new Float64Array(this.beds.length);
    this.reach = COURANT[element.degree] * inradius(model.mesh, this.cell);
    this.offset = edge * record.edgeBytes;
  }

  get block(): number {
    return this.slot >> 1;
  }

  get lowestBed(): number {
    return Math.min(this.startBed, this.endBed);
  }

  /** The seconds by which the cell's trend carries its traces on, in a step of one stage. */
  private get lead(): number {
    const { reals, layout } = this.domain.store;
    const span = reals[layout.spans / 8 + this.block];
    return span <= reals[JOB.singleSpan / 8] ? (span * reals[JOB.cycle / 8]) / 2 : 0;
  }

  /** The cell's stable step for waves of this speed. */
  stepFor(signal: number): number {
    return this.reach / signal;
  }

  /** The volume a metre that may leave in this step. */
  budget(): number {
    const { store } = this.domain;
    return store.get(this.slot, store.layout.record.edge.budget + this.offset);
  }

  depthAt(traces: number, point: number): number {
    const { store } = this.domain;
    const { edge, trend } = store.layout.record;
    const rise = this.lead > 0 ? this.lead * store.get(this.slot, trend.depth) : 0;
    return Math.max(0, store.get(this.slot, edge.traces[traces][0][point] + this.offset) + rise);
  }

  /** The water inside, from one of the cell's sets of traces. */
  read(traces: number, point: number, water: PointWater): PointWater {
    const { store } = this.domain;
    const fields = store.layout.record.edge.traces[traces];
    let u = store.get(this.slot, fields[1][point] + this.offset);
    let v = store.get(this.slot, fields[2][point] + this.offset);
    if (this.lead > 0) {
      const trend = store.pairIndex(this.slot, store.layout.record.trend.velocity);
      u += this.lead * store.singles[trend];
      v += this.lead * store.singles[trend + 1];
    }
    return this.resolve(this.depthAt(traces, point), u, v, water);
  }

  resolve(depth: number, u: number, v: number, water: PointWater): PointWater {
    water.depth = depth;
    water.speed = u * this.normalX + v * this.normalY;
    water.along = v * this.normalX - u * this.normalY;
    return water;
  }

  /**
   * Sets the water outside, and the flux out of the cell if that is given. The points are written
   * in order, and add up to the means that the limiter and the time step read.
   */
  write(traces: number, point: number, { depth, speed, along }: PointWater, flux = NaN): void {
    const { store } = this.domain;
    const { record, features, element } = store.layout;
    const fields = record.edge.traces[traces];
    const opposite = this.beds.length - 1 - point;
    const u = speed * this.normalX - along * this.normalY;
    const v = speed * this.normalY + along * this.normalX;
    store.set(this.ghost, fields[0][opposite], depth);
    store.set(this.ghost, fields[1][opposite], u);
    store.set(this.ghost, fields[2][opposite], v);
    store.set(this.ghost, record.heldFlux[point], flux);
    const signal = depth > 0 ? Math.abs(speed) + Math.sqrt(features.gravity * depth) : 0;
    this.addToMean(point, record.signal, signal);
    // The limiter takes a ghost's level for that of the cell's mirror image.
    const level = this.beds[point] + depth;
    const planar = element.degree === 0 || store.getMask(this.slot, record.shore);
    this.addToMean(
      point,
      record.level,
      planar ? level - this.fallBeyond : 2 * level - store.get(this.slot, record.level),
    );
    if (element.degree > 0) this.addToMean(point, record.foot, level - this.fallBeyond);
    if (!features.limiters || element.degree === 0) return;
    this.addToMean(point, record.rapid, speed ** 2 - JUMP_FROUDE ** 2 * features.gravity * depth);
    const { singles } = store;
    const discharge = store.pairIndex(this.ghost, record.discharge);
    if (point === 0) singles[discharge] = singles[discharge + 1] = 0;
    singles[discharge] += this.weights[point] * depth * u;
    singles[discharge + 1] += this.weights[point] * depth * v;
  }

  private addToMean(point: number, field: number, value: number): void {
    const { store } = this.domain;
    const sum = point === 0 ? 0 : store.get(this.ghost, field);
    store.set(this.ghost, field, sum + this.weights[point] * value);
  }

  /**
   * Fills `flooded` with the depths under a surface that runs between these levels. Where it meets
   * the bed they are corrected as a shoreline cell's traces are, so that a lake stays at rest.
   */
  flood(startLevel: number, endLevel = startLevel): Float64Array {
    const { flooded, weights } = this;
    const { edgePoints } = this.domain.store.layout.element;
    for (let point = 0; point < flooded.length; point++) {
      const level = startLevel + (endLevel - startLevel) * edgePoints[point];
      flooded[point] = Math.max(0, level - this.beds[point]);
    }
    correctWetPart(flooded, weights, startLevel - this.startBed, endLevel - this.endBed);
    return flooded;
  }

  /** The volumes that have crossed it, out of the cell or into it. */
  crossed(way: 'outflow' | 'inflow'): number {
    const { store } = this.domain;
    const { record, ledger } = store.layout;
    const address = store.integers[store.shortIndex(this.ghost, record.ledger[0])] >>> 0;
    return this.length * store.reals[(address + ledger[way]) / 8];
  }
}

export function crossed(edges: readonly OpenEdge[], way: 'outflow' | 'inflow'): number {
  return edges.reduce((total, edge) => total + edge.crossed(way), 0);
}
