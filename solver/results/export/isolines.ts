/**
 * Marching squares over a grid with holes. Unlike d3-contour it says which parts of a ring only
 * follow the edge of the data, and nests many thousands of rings in good time.
 */
import Flatbush from 'flatbush';
import { boxOf } from '../../formats/extent';
import { ringArea } from '../../formats/vector/layer';
import { polygonArea } from '../../project/area';

/** In pixels: x runs east and y north from the grid's north-west corner. */
export type Vertex = [x: number, y: number];

/** Not closed. Values at or above the level lie to its left. */
export interface Ring {
  vertices: Vertex[];
  /** Whether each vertex borders on no data. */
  atEdge: boolean[];
}

export interface GridValues {
  values: Float32Array;
  cols: number;
  rows: number;
}

/** East, north, west and south, in columns and rows. */
const ACROSS = [1, 0, -1, 0];
const DOWN = [0, -1, 0, 1];
/** Vertices keep this far from the centres of pixels, so that no two rings touch. */
const CLEARANCE = 0.01;

/** @param stepped puts every crossing midway, for values that are classes */
export function* traceRings(
  { values, cols, rows }: GridValues,
  level: number,
  stepped = false,
): Generator<Ring> {
  const at = (i: number, j: number) =>
    i >= 0 && j >= 0 && i < cols && j < rows ? values[j * cols + i] : NaN;
  const crossed = new Uint8Array(values.length);
  const isOpen = (i: number, j: number, side: number) =>
    !(crossed[j * cols + i] & (1 << side)) && !(at(i + ACROSS[side], j + DOWN[side]) >= level);

  function follow(i: number, j: number, side: number): Ring {
    const ring: Ring = { vertices: [], atEdge: [] };
    while (isOpen(i, j, side)) {
      crossed[j * cols + i] |= 1 << side;
      const [inner, outer] = [at(i, j), at(i + ACROSS[side], j + DOWN[side])];
      const atEdge = Number.isNaN(outer);
      const share = atEdge || stepped ? 0.5 : (inner - level) / (inner - outer);
      const reach = Math.max(CLEARANCE, Math.min(1 - CLEARANCE, share));
      ring.vertices.push([i + 0.5 + reach * ACROSS[side], -(j + 0.5 + reach * DOWN[side])]);
      ring.atEdge.push(atEdge);
      const ahead = (side + 1) % 4;
      if (at(i + ACROSS[ahead], j + DOWN[ahead]) >= level) {
        [i, j] = [i + ACROSS[ahead], j + DOWN[ahead]];
        if (at(i + ACROSS[side], j + DOWN[side]) >= level) {
          [i, j, side] = [i + ACROSS[side], j + DOWN[side], (side + 3) % 4];
        }
      } else side = ahead;
    }
    return ring;
  }

  // Every ring has a vertex on the east side of some pixel.
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < cols; i++) {
      if (values[j * cols + i] >= level && isOpen(i, j, 0)) yield follow(i, j, 0);
    }
  }
}

/** Each outer ring, followed by its holes. */
export function toPolygons(rings: Vertex[][]): Vertex[][][] {
  const sized = rings.map((ring) => ({ ring, area: ringArea(ring) }));
  const outers = sized.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  if (outers.length === 0) return [];
  const index = new Flatbush(outers.length);
  for (const { ring } of outers) {
    const [xs, ys] = [0, 1].map((axis) => ring.map((vertex) => vertex[axis]));
    index.add(...boxOf(xs, ys));
  }
  index.finish();
  const polygons = outers.map(({ ring }) => [ring]);
  const insides: ReturnType<typeof polygonArea>[] = [];
  for (const { ring: hole } of sized.filter(({ area }) => area < 0)) {
    const [x, y] = hole[0];
    const holds = (i: number) => (insides[i] ??= polygonArea([outers[i].ring]))(x, y);
    polygons[Math.min(...index.search(x, y, x, y, holds))].push(hole);
  }
  return polygons;
}

/** The stretches of a ring that lie within the data. A whole ring is closed. */
export function toLines({ vertices, atEdge }: Ring): Vertex[][] {
  const start = atEdge.indexOf(true);
  if (start < 0) return [[...vertices, vertices[0]]];
  const lines: Vertex[][] = [[]];
  for (let step = 1; step < vertices.length; step++) {
    const i = (start + step) % vertices.length;
    if (!atEdge[i]) lines.at(-1)!.push(vertices[i]);
    else if (lines.at(-1)!.length > 0) lines.push([]);
  }
  return lines.filter((line) => line.length > 1);
}

/** Leaves out the vertices that lie, to within rounding, on a straight stretch. */
export function withoutStraights(line: Vertex[]): Vertex[] {
  const kept = [line[0]];
  for (let i = 1; i < line.length - 1; i++) {
    const [[ax, ay], [x, y], [bx, by]] = [kept.at(-1)!, line[i], line[i + 1]];
    if (Math.abs((x - ax) * (by - y) - (y - ay) * (bx - x)) > 1e-6) kept.push(line[i]);
  }
  return [...kept, line.at(-1)!];
}
