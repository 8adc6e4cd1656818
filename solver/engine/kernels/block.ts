import { EDGES, tidy, type Element } from '../element';
import { JOB, REPORT, type Features, type Layout, type RecordLayout, type Triple } from '../layout';
import type { Stage } from '../runge-kutta';
import { multiply, sum, vector, weightedMean, type Vector } from '../wasm/algebra';
import type { Code } from '../wasm/code';
import { Int } from '../wasm/int';
import {
  gather,
  load,
  loadMask,
  loadSingleSplat,
  loadSingles,
  loadSplat,
  store,
  type Lanes,
} from '../wasm/memory';
import { Mask, Real, type RealLike } from '../wasm/real';

/** Depth and the two discharges, each at the quadrature points. */
export type State = Triple<Real[]>;

/** Depth and the two velocities, each at the Gauss points of one edge. */
export type Trace = Triple<Real[]>;

/** A cell's means, with √(gh) and, if it has been worked out, the bed's drag coefficient. */
export interface MeanFlow {
  depth: Real;
  velocity: Vector;
  celerity: Real;
  drag?: Real;
}

export const mapTriple = <From, To>(triple: Triple<From>, to: (item: From, part: number) => To) =>
  triple.map(to) as Triple<To>;

/** The cells across one edge of a block. */
export class Neighbour {
  private readonly links: Lanes;
  private readonly cells: Lanes;

  constructor(
    private readonly block: Block,
    edge: number,
  ) {
    const { address, record, layout } = block;
    this.links = [address.load(record.link[edge]), address.load(record.link[edge] + 4)];
    this.cells = this.lanes((link) =>
      link.shiftRight(3).mul(record.bytes).add(link.and(4).shiftLeft(1)).add(layout.records),
    );
  }

  private lanes(of: (link: Int, lane: number) => Int): Lanes {
    return [of(this.links[0], 0), of(this.links[1], 1)];
  }

  get(field: number): Real {
    return gather(this.cells, field);
  }

  /** A field of the shared edge, as the neighbour holds it. */
  getEdge(field: number): Real {
    const { edgeBytes } = this.block.record;
    const edges = this.lanes((link, lane) => this.cells[lane].add(link.and(3).mul(edgeBytes)));
    return gather(edges, field);
  }

  /** Fields along the shared edge, turned to run the way of this block's points. */
  alongEdge(fields: number[]): Real[] {
    return fields.map((field) => this.getEdge(field)).reverse();
  }

  trace(stage: number): Trace {
    return mapTriple(this.block.record.edge.traces[stage], (fields) => this.alongEdge(fields));
  }

  /** The neighbour's step as a share of the cycle; NaN for a sleeping cell or a ghost. */
  span(): Real {
    return gather(
      this.lanes((link) => link.and(~7)),
      this.block.layout.spans,
    );
  }

  isWall(): Mask {
    const first = this.block.index.shiftLeft(1);
    return Mask.ofLanes(this.lanes((link, lane) => link.shiftRight(2).eq(first.add(lane))));
  }

  isGhost(): Mask {
    return Mask.ofLanes(this.lanes((link) => link.ge(8 * this.block.layout.sizes.blocks)));
  }
}

/** The two cells that a kernel works on, and the pass that it belongs to. */
export class Block {
  readonly code: Code;
  readonly element: Element;
  readonly features: Features;
  readonly record: RecordLayout;
  readonly address: Int;

  constructor(
    readonly layout: Layout,
    readonly stage: Stage,
    readonly index: Int,
    /** The address of the running thread's desk. */
    readonly desk: Int,
  ) {
    this.code = index.code;
    this.element = layout.element;
    this.features = layout.features;
    this.record = layout.record;
    this.address = index.mul(layout.record.bytes).add(layout.records);
  }

  real(value: RealLike): Real {
    return typeof value === 'number' ? Real.of(this.code, value) : value;
  }

  get(field: number): Real {
    return load(this.address, field);
  }

  getMask(field: number): Mask {
    return loadMask(this.address, field);
  }

  set(field: number, value: RealLike | Mask): void {
    store(this.address, field, value instanceof Mask ? value : this.real(value));
  }

  /** Sets the field only in the cells where the mask holds. */
  setWhere(mask: Mask, field: number, value: RealLike): void {
    this.set(field, mask.choose(value, this.get(field)));
  }

  /** The offset of a field of `record.edge` for one of the three edges. */
  onEdge(edge: number, field: number): number {
    return field + edge * this.record.edgeBytes;
  }

  getState(fields: Triple<number[]>): State {
    return mapTriple(fields, (points) => points.map((field) => this.get(field)));
  }

  setState(fields: Triple<number[]>, state: State, where?: Mask): void {
    const values = state.flat();
    fields.flat().forEach((field, index) => {
      if (where) this.setWhere(where, field, values[index]);
      else this.set(field, values[index]);
    });
  }

  /** Where this stage finds its state, and where it leaves it. */
  get input(): Triple<number[]> {
    return this.stage.index === 0 ? this.record.start : this.record.stage;
  }

  get output(): Triple<number[]> {
    return this.stage.closes ? this.record.start : this.record.stage;
  }

  /** The traces of this stage's output, which are the next stage's input. */
  outputTrace(edge: number): Triple<number[]> {
    const fields = this.record.edge.traces[this.stage.writes];
    return mapTriple(fields, (points) => points.map((field) => this.onEdge(edge, field)));
  }

  inputTrace(edge: number): Trace {
    return mapTriple(this.record.edge.traces[this.stage.reads], (points) =>
      points.map((field) => this.get(this.onEdge(edge, field))),
    );
  }

  mean(points: Real[]): Real {
    return weightedMean(this.element.weights, points);
  }

  atNodes(points: Real[]): Real[] {
    return multiply(this.element.pointsToNodes, points);
  }

  /** A polynomial's values at the Gauss points of each edge. */
  atEdges(points: Real[]): Real[][] {
    const values = multiply(this.element.nodesToEdges, this.atNodes(points));
    const count = this.element.edgePoints.length;
    return EDGES.map((edge) => values.slice(edge * count, (edge + 1) * count));
  }

  normal(edge: number): Vector {
    return vector((axis) => this.get(this.record.normal[edge][axis]));
  }

  /** ∇ξ and ∇ζ. A vertex's weight falls towards the edge opposite. */
  coordinateSlopes(): [Vector, Vector] {
    const slope = (opposite: number) => {
      const scale = this.get(this.record.lengthRatio[opposite]).mul(-1 / 2);
      const normal = this.normal(opposite);
      return vector((axis) => normal[axis].mul(scale));
    };
    return [slope(2), slope(0)];
  }

  /** The height of each vertex above the lowest. */
  bedRise(): Real[] {
    return this.record.bedRise.map((field) => this.get(field));
  }

  /** At each point, the height of a curved bed above the linear one. */
  bulgeAtPoints(): Real[] {
    const weights = this.element.points.map((point) =>
      EDGES.map((j) => 4 * point[j] * point[(j + 1) % 3]),
    );
    return multiply(
      tidy(weights),
      this.record.bulge.map((field) => this.get(field)),
    );
  }

  /** The surface's height above the linear bed. */
  overLinearBed(depth: Real[]): Real[] {
    if (!this.features.curvedBed) return depth;
    return this.bulgeAtPoints().map((bulge, q) => depth[q].add(bulge));
  }

  /** The linear bed's mean height above the lowest vertex. */
  meanBed(): Real {
    return sum(this.bedRise()).mul(1 / 3);
  }

  /** The height of each vertex above the bed's mean. */
  bedAboutMean(): Real[] {
    const rise = this.bedRise();
    return rise.map((height) => height.sub(sum(rise).mul(1 / 3)));
  }

  /** |∇b|. */
  bedSlope(): Real {
    return loadSingles(this.address, this.record.bedSlope);
  }

  job(field: 'span' | 'begin' | 'cycle' | 'singleSpan' | 'signalFloor' | 'windX' | 'windY'): Real {
    return loadSplat(Int.of(this.code, 0), JOB[field]);
  }

  /** The length of this step in seconds. */
  step(): Real {
    return this.job('span').mul(this.job('cycle'));
  }

  /** The longest that this step could have been. */
  stableStep(): Real {
    const report = this.index.mul(REPORT.bytes).add(this.layout.reports);
    return loadSingleSplat(report, REPORT.stableStep);
  }

  neighbour(edge: number): Neighbour {
    return new Neighbour(this, edge);
  }

  ledger(edge: number): Lanes {
    const field = this.record.ledger[edge];
    return [this.address.load(field), this.address.load(field + 4)];
  }

  /** Emits a branch that is taken if this edge of either cell lies on the outline. */
  ifOnOutline(edge: number, then: () => void): void {
    this.code.when(this.address.load(this.record.outline).and(1 << edge), then);
  }

  ifOnRidge(edge: number, then: () => void): void {
    this.code.when(this.address.load(this.record.outline).and(8 << edge), then);
  }
}

/** The gradient of a function from its derivatives along ξ and ζ. */
export function gradient([xi, zeta]: [Vector, Vector], alongXi: Real, alongZeta: Real): Vector {
  return vector((axis) => xi[axis].mul(alongXi).add(zeta[axis].mul(alongZeta)));
}

/** The gradient of the linear function with these values at the vertices. */
export function linearGradient(slopes: [Vector, Vector], vertices: Real[]): Vector {
  return gradient(slopes, vertices[1].sub(vertices[0]), vertices[2].sub(vertices[0]));
}
