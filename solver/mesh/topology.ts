import { describePoint, InputError } from '../input-error';
import { nextHalfEdge, triangleArea, type Cells, type TriangleMesh } from './mesh';

/** How messages name a mesh and its cells. */
export interface MeshSource {
  file: string;
  /** In a unit of the project's coordinates. */
  metres?: number;
  /** The cell as the file knows it. By default triangles count from 1. */
  cellName?(cell: number): string;
}

type Refuse = (cell: number, problem: string, remedy: string) => InputError;

/** Whether the triangle is no higher than the rounding of its coordinates. */
function isFlat({ x, y, triangles }: Cells, cell: number, area: number): boolean {
  let extent = 0;
  let magnitude = 0;
  for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
    const from = triangles[edge];
    const to = triangles[nextHalfEdge(edge)];
    extent = Math.max(extent, Math.abs(x[to] - x[from]), Math.abs(y[to] - y[from]));
    magnitude = Math.max(magnitude, Math.abs(x[from]), Math.abs(y[from]));
  }
  return Math.abs(area) <= 4 * Number.EPSILON * magnitude * extent;
}

function turnCounterClockwise(cells: Cells, refuse: Refuse): void {
  const { x, triangles } = cells;
  for (let cell = 0; 3 * cell < triangles.length; cell++) {
    for (let corner = 3 * cell; corner < 3 * cell + 3; corner++) {
      if (triangles[corner] >= 0 && triangles[corner] < x.length) continue;
      throw refuse(cell, 'It names a node that the mesh does not have.', 'Export the mesh again.');
    }
    const area = triangleArea(cells, cell);
    if (!Number.isFinite(area)) {
      throw refuse(cell, 'A coordinate of a node is not a number.', 'Export the mesh again.');
    }
    if (isFlat(cells, cell, area)) {
      throw refuse(
        cell,
        'The triangle has zero area: its nodes coincide or lie on one line.',
        'Merge or move those nodes in your mesh editor, or save the mesh in double precision.',
      );
    }
    if (area < 0) triangles.subarray(3 * cell + 1, 3 * cell + 3).reverse();
  }
}

/** Chains the half-edges by their lower node, then pairs those of a chain by their higher node. */
function findTwins({ x, triangles }: Cells, refuse: Refuse): Int32Array {
  const firstAtNode = new Int32Array(x.length).fill(-1);
  const following = new Int32Array(triangles.length);
  for (let edge = triangles.length - 1; edge >= 0; edge--) {
    const lower = Math.min(triangles[edge], triangles[nextHalfEdge(edge)]);
    following[edge] = firstAtNode[lower];
    firstAtNode[lower] = edge;
  }

  const twins = new Int32Array(triangles.length).fill(-1);
  const seenFrom = new Int32Array(x.length).fill(-1);
  const seenEdge = new Int32Array(x.length);
  for (let lower = 0; lower < x.length; lower++) {
    for (let edge = firstAtNode[lower]; edge >= 0; edge = following[edge]) {
      const higher = Math.max(triangles[edge], triangles[nextHalfEdge(edge)]);
      if (seenFrom[higher] !== lower) {
        seenFrom[higher] = lower;
        seenEdge[higher] = edge;
        continue;
      }
      const other = seenEdge[higher];
      if (twins[other] >= 0 || triangles[other] === triangles[edge]) {
        throw refuse(
          Math.floor(edge / 3),
          twins[other] >= 0
            ? 'More than two triangles share one of its edges.'
            : 'It overlaps another triangle on the same side of one of its edges.',
          'Remove the doubled or folded triangle in your mesh editor.',
        );
      }
      twins[other] = edge;
      twins[edge] = other;
    }
  }
  return twins;
}

/**
 * Makes a mesh of nodes and triangles, in linear time. It keeps the arrays, and turns clockwise
 * cells in `triangles` itself by swapping their last two nodes.
 *
 * @throws InputError for a cell of zero area, or cells that overlap along an edge.
 */
export function buildTriangleMesh(
  x: Float64Array,
  y: Float64Array,
  triangles: Int32Array,
  { file, metres = 1, cellName = (cell) => `triangle ${cell + 1}` }: MeshSource = { file: 'mesh' },
): TriangleMesh {
  if (triangles.length === 0) {
    throw new InputError({
      file,
      problem: 'The mesh has no triangles.',
      remedy: 'Give a two-dimensional mesh.',
    });
  }
  const refuse: Refuse = (cell, problem, remedy) => {
    const node = triangles[3 * cell];
    const position: [number, number] | undefined = Number.isFinite(x[node] + y[node])
      ? [x[node] / metres, y[node] / metres]
      : undefined;
    const place = cellName(cell) + (position ? ` at ${describePoint(...position)}` : '');
    return new InputError({ file, place, problem, remedy, position });
  };
  const cells = { x, y, triangles };
  turnCounterClockwise(cells, refuse);
  return { kind: 'triangles', ...cells, twins: findTwins(cells, refuse), sides: new Map() };
}

/** The half-edges that face no other. */
export function outlineEdges({ twins }: TriangleMesh): Int32Array {
  const edges: number[] = [];
  for (let edge = 0; edge < twins.length; edge++) if (twins[edge] < 0) edges.push(edge);
  return Int32Array.from(edges);
}
