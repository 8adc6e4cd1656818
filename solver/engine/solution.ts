import { barycentric, triangleArea } from '../mesh/mesh';
import type { NodalWater } from '../model/model';
import type { Frame, PointValues, Totals } from '../model/simulation';
import type { Barycentric } from '../scheme/quadrature';
import { bedAt } from './curved-bed';
import { weighted, type Domain } from './domain';
import { lagrangeNodes } from './element';
import { meanOfPositivePart } from './initial-state';
import { FILM_DEPTH } from './thresholds';

/** Reads the solution between two cycles. */
export class Solution {
  readonly frameNodes: Barycentric[];
  /** The cell last read: depth and velocity at its points, and its surface if it keeps only means. */
  private readonly depth: Float64Array;
  private readonly u: Float64Array;
  private readonly v: Float64Array;
  private readonly corners = new Float64Array(3);
  private readonly heights = new Float64Array(3);
  private planar = false;

  constructor(private readonly domain: Domain) {
    const { element } = domain.store.layout;
    this.frameNodes = lagrangeNodes(Math.max(1, element.degree));
    [this.depth, this.u, this.v] = [0, 1, 2].map(() => new Float64Array(element.points.length));
  }

  /** Loads a cell, and tells whether it holds more than a film. */
  private read(cell: number): boolean {
    const { store, blocks } = this.domain;
    const { record, element, features } = store.layout;
    const slot = blocks.slotOf[cell];
    for (let q = 0; q < this.depth.length; q++) {
      const depth = store.get(slot, record.start[0][q]);
      this.depth[q] = depth;
      this.u[q] = depth > 0 ? store.get(slot, record.start[1][q]) / depth : 0;
      this.v[q] = depth > 0 ? store.get(slot, record.start[2][q]) / depth : 0;
    }
    const shore = store.getMask(slot, record.shore);
    this.planar = shore || element.degree === 0;
    if (!this.planar) return true;
    const { corners } = this;
    const first = features.friction ? store.singles[store.pairIndex(slot, record.lean)] : 0;
    const second = features.friction ? store.singles[store.pairIndex(slot, record.lean) + 1] : 0;
    corners[0] = store.get(slot, record.bedRise[0]) - first;
    corners[1] = store.get(slot, record.bedRise[1]) - second;
    corners[2] = store.get(slot, record.bedRise[2]) + first + second;
    const base = Math.min(corners[0], corners[1], corners[2]);
    const deepest = shore
      ? store.get(slot, record.deepest)
      : this.depth[0] + (corners[0] + corners[1] + corners[2]) / 3 - base;
    const flatness = 1 - store.get(slot, record.tilt);
    for (let vertex = 0; vertex < 3; vertex++) {
      corners[vertex] = deepest - flatness * (corners[vertex] - base);
    }
    return deepest > FILM_DEPTH && this.depth[0] > 0;
  }

  /** The surface less the bed in the cell last read, given the points' weights at the place. */
  private depthAt(place: Barycentric, weights: number[]): number {
    return this.planar ? weighted(place, this.corners) : weighted(weights, this.depth);
  }

  sample(cell: number, x: number, y: number): PointValues {
    const { model, store } = this.domain;
    const place = barycentric(model.mesh, cell, x, y);
    const weights = store.layout.element.interpolate(place);
    const bed = bedAt(this.domain, cell, place);
    const depth = this.read(cell) ? this.depthAt(place, weights) : 0;
    if (depth <= 0) return { level: bed, depth: 0, u: 0, v: 0 };
    return {
      level: bed + depth,
      depth,
      u: weighted(weights, this.u),
      v: weighted(weights, this.v),
    };
  }

  frameBed(): Float64Array {
    const { mesh } = this.domain.model;
    const count = this.frameNodes.length;
    return new Float64Array((mesh.triangles.length / 3) * count).map((_, index) =>
      bedAt(this.domain, Math.floor(index / count), this.frameNodes[index % count]),
    );
  }

  frame(time: number): Frame {
    const { store, blocks } = this.domain;
    const { record, element, features } = store.layout;
    const cells = blocks.slotOf.length;
    const nodes = this.frameNodes;
    const weights = nodes.map((place) => element.interpolate(place));
    const [depth, u, v] = [0, 1, 2].map(() => new Float32Array(cells * nodes.length));
    const troubled = new Uint8Array(cells);
    const limited = features.limiters && element.degree > 0;
    for (let cell = 0; cell < cells; cell++) {
      if (!this.read(cell)) continue;
      for (let node = 0, index = cell * nodes.length; node < nodes.length; node++, index++) {
        depth[index] = this.depthAt(nodes[node], weights[node]);
        u[index] = weighted(weights[node], this.u);
        v[index] = weighted(weights[node], this.v);
      }
      if (limited && store.getMask(blocks.slotOf[cell], record.troubled)) troubled[cell] = 1;
    }
    return { time, depth, u, v, troubled };
  }

  /** Unlike a frame, it has every digit, and the films. */
  water(): NodalWater & Record<'depth' | 'u' | 'v', Float64Array> {
    const { store, blocks } = this.domain;
    const nodes = this.frameNodes;
    const weights = nodes.map((place) => store.layout.element.interpolate(place));
    const [depth, u, v] = [0, 1, 2].map(
      () => new Float64Array(blocks.slotOf.length * nodes.length),
    );
    for (let cell = 0; cell < blocks.slotOf.length; cell++) {
      const flows = this.read(cell);
      // A shoreline's surface is found by iteration, and holds its volume to fewer digits.
      const scale =
        flows && this.planar ? this.depth[0] / meanOfPositivePart([...this.corners]) : 1;
      nodes.forEach((place, node) => {
        const index = cell * nodes.length + node;
        depth[index] = flows ? scale * this.depthAt(place, weights[node]) : this.depth[0];
        u[index] = weighted(weights[node], this.u);
        v[index] = weighted(weights[node], this.v);
      });
    }
    return { nodesPerCell: nodes.length, depth, u, v, bed: this.frameBed() };
  }

  totals(): Totals {
    const { model, store, blocks } = this.domain;
    const { element, features } = store.layout;
    const totals = { volume: 0, momentumX: 0, momentumY: 0, entropy: 0 };
    let lostVolume = 0;
    for (let cell = 0; cell < blocks.slotOf.length; cell++) {
      this.read(cell);
      const meanDepth = weighted(element.weights, this.depth);
      if (meanDepth === 0) continue;
      const area = triangleArea(model.mesh, cell);
      // Kahan's sum, since the budget is read to the last digits.
      const volume = area * meanDepth - lostVolume;
      lostVolume = totals.volume + volume - totals.volume - volume;
      totals.volume += volume;
      for (let q = 0; q < this.depth.length; q++) {
        const held = area * element.weights[q] * this.depth[q];
        totals.momentumX += held * this.u[q];
        totals.momentumY += held * this.v[q];
        totals.entropy += (held * (this.u[q] ** 2 + this.v[q] ** 2)) / 2;
      }
      totals.entropy += area * features.gravity * this.potential(cell);
    }
    return totals;
  }

  /** The mean of h²/2 + h·b over the cell last read. */
  private potential(cell: number): number {
    const { model, store } = this.domain;
    const { points, weights } = store.layout.element;
    const { depth, corners, heights } = this;
    if (this.planar) {
      for (let vertex = 0; vertex < 3; vertex++) {
        const bed = model.bed.nodes[model.mesh.triangles[3 * cell + vertex]];
        heights[vertex] = corners[vertex] / 2 + bed;
      }
      return overWetPart(corners, heights);
    }
    let total = 0;
    for (let q = 0; q < points.length; q++) {
      total += weights[q] * depth[q] * (depth[q] / 2 + bedAt(this.domain, cell, points[q]));
    }
    return total;
  }
}

/** The integral of d·f, both linear, over the part of a unit-area cell where d is positive. */
function overWetPart(d: Float64Array, f: Float64Array): number {
  const products = d[0] * f[0] + d[1] * f[1] + d[2] * f[2];
  const whole = (products + (d[0] + d[1] + d[2]) * (f[0] + f[1] + f[2])) / 12;
  const wet = Number(d[0] > 0) + Number(d[1] > 0) + Number(d[2] > 0);
  if (wet === 0) return 0;
  if (wet === 3) return whole;
  // The shoreline cuts a small triangle off at the one vertex that is unlike the others.
  let tip = 0;
  while (d[tip] > 0 !== (wet === 1)) tip++;
  const [next, last] = [(tip + 1) % 3, (tip + 2) % 3];
  const toNext = d[tip] / (d[tip] - d[next]);
  const toLast = d[tip] / (d[tip] - d[last]);
  const sum = 4 * f[tip] + toNext * (f[next] - f[tip]) + toLast * (f[last] - f[tip]);
  const corner = (toNext * toLast * d[tip] * sum) / 12;
  return wet === 1 ? corner : whole - corner;
}
