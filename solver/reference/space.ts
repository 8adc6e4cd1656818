import { cellCount, type IntervalMesh, type Mesh, type TriangleMesh } from '../mesh/mesh';
import type { Boundary } from '../model/model';
import { rounded } from '../rounded';
import { Element, type UnitPoint } from './element';

/** What `Space.across` holds for a face on the outline. */
export const WALL = -1;
export const FAR_FIELD = -2;

/**
 * The space V_h^k of equation (space): the mesh's cells as affine images of one element.
 *
 * A field of it is an array with coefficient `i` of a cell at `cell·modes + i`. Face `j` of a cell
 * has the number `cell·faces + j`. An interval is a strip 1 m wide with no flow across it, so one
 * set of loops serves both dimensions.
 */
export class Space {
  readonly element: Element;
  readonly cells: number;
  /** |K|. */
  readonly measure: Float64Array;
  /** For each cell: the place of vertex 0, then ∂x/∂s, ∂y/∂s, ∂x/∂t, ∂y/∂t. */
  private readonly map: Float64Array;
  /** For each cell: ∂s/∂x, ∂s/∂y, ∂t/∂x, ∂t/∂y. */
  readonly inverse: Float64Array;
  /** For each face: the one that it touches, `WALL` or `FAR_FIELD`. */
  readonly across: Int32Array;
  readonly faceLength: Float64Array;
  /** The outward unit normal n_K of each face. */
  readonly normalX: Float64Array;
  readonly normalY: Float64Array;

  constructor(mesh: Mesh, degree: number, boundaries: Boundary[]) {
    this.element = new Element(mesh.kind === 'interval' ? 1 : 2, degree);
    this.cells = cellCount(mesh);
    this.measure = new Float64Array(this.cells);
    this.map = new Float64Array(6 * this.cells);
    this.inverse = new Float64Array(4 * this.cells);
    const faces = this.cells * this.element.faces;
    this.across = new Int32Array(faces);
    this.faceLength = new Float64Array(faces);
    this.normalX = new Float64Array(faces);
    this.normalY = new Float64Array(faces);

    if (mesh.kind === 'interval') this.layIntervals(mesh);
    else this.layTriangles(mesh);

    for (const { type, edges } of boundaries) {
      for (const edge of edges) {
        const face = mesh.kind === 'interval' ? edge * (faces - 1) : edge;
        if (this.across[face] < 0) this.across[face] = type === 'farField' ? FAR_FIELD : WALL;
      }
    }
  }

  /** A field that is zero everywhere. */
  field(): Float64Array {
    return new Float64Array(this.cells * this.element.modes);
  }

  cellOf(face: number): number {
    return Math.floor(face / this.element.faces);
  }

  place(cell: number, [s, t]: UnitPoint): [number, number] {
    const { map } = this;
    const at = 6 * cell;
    return [
      map[at] + s * map[at + 2] + t * map[at + 4],
      map[at + 1] + s * map[at + 3] + t * map[at + 5],
    ];
  }

  unitPoint(cell: number, x: number, y: number): UnitPoint {
    const { inverse } = this;
    const dx = x - this.map[6 * cell];
    const dy = y - this.map[6 * cell + 1];
    return [
      inverse[4 * cell] * dx + inverse[4 * cell + 1] * dy,
      inverse[4 * cell + 2] * dx + inverse[4 * cell + 3] * dy,
    ];
  }

  /** Where a cell is, for a message. */
  describe(cell: number): string {
    const [x, y] = this.place(cell, this.element.centre).map((at) => rounded(at, 8));
    return this.element.dimension === 1 ? `x = ${x}` : `(${x}, ${y})`;
  }

  private layIntervals({ x, periodic }: IntervalMesh): void {
    const last = 2 * this.cells - 1;
    for (let cell = 0; cell < this.cells; cell++) {
      const length = x[cell + 1] - x[cell];
      this.measure[cell] = length;
      this.map.set([x[cell], 0, length], 6 * cell);
      this.inverse[4 * cell] = 1 / length;
      this.across.set([2 * cell - 1, 2 * cell + 2], 2 * cell);
      this.normalX.set([-1, 1], 2 * cell);
    }
    this.faceLength.fill(1);
    this.across[0] = periodic ? last : WALL;
    this.across[last] = periodic ? 0 : WALL;
  }

  private layTriangles({ x, y, triangles, twins }: TriangleMesh): void {
    for (let cell = 0; cell < this.cells; cell++) {
      const [a, b, c] = triangles.subarray(3 * cell, 3 * cell + 3);
      const [xs, ys, xt, yt] = [x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]];
      const jacobian = xs * yt - xt * ys;
      this.measure[cell] = jacobian / 2;
      this.map.set([x[a], y[a], xs, ys, xt, yt], 6 * cell);
      this.inverse.set([yt / jacobian, -xt / jacobian, -ys / jacobian, xs / jacobian], 4 * cell);
      for (let j = 0; j < 3; j++) {
        const face = 3 * cell + j;
        const from = triangles[face];
        const to = triangles[3 * cell + ((j + 1) % 3)];
        const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
        this.across[face] = twins[face] < 0 ? WALL : twins[face];
        this.faceLength[face] = length;
        this.normalX[face] = (y[to] - y[from]) / length;
        this.normalY[face] = (x[from] - x[to]) / length;
      }
    }
  }
}
