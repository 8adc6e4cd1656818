import { nextHalfEdge, type TriangleMesh } from '../mesh/mesh';
import { FAN } from './layout';

/** The cells round each vertex, in parts of `FAN.cells`. */
export interface Fans {
  /** For each half-edge, the first part of the list of the vertex at which it starts. */
  firstPart: Int32Array;
  /** For each part, its cells (repeated to fill it) and then its sequel, which is itself at the end. */
  parts: Int32Array;
}

export const PART_LENGTH = FAN.cells + 1;

/** The half-edges that start at the same vertex, across periodic sides too. */
function cornersAround({ twins }: TriangleMesh, start: number): number[] {
  const corners = [start];
  const turnLeft = (corner: number) => twins[nextHalfEdge(nextHalfEdge(corner))];
  let corner = turnLeft(start);
  for (; corner >= 0 && corner !== start; corner = turnLeft(corner)) corners.push(corner);
  if (corner === start) return corners;
  for (corner = start; twins[corner] >= 0;) corners.push((corner = nextHalfEdge(twins[corner])));
  return corners;
}

/** @param ghosts for the half-edges whose ghost joins the fans of their two ends, its number as a cell */
export function findFans(mesh: TriangleMesh, ghosts = new Map<number, number>()): Fans {
  const firstPart = new Int32Array(mesh.triangles.length).fill(-1);
  // No list has more parts than corners and ghosts. Room that is not used takes no memory.
  const parts = new Int32Array(PART_LENGTH * (firstPart.length + 2 * ghosts.size));
  let filled = 0;
  for (let start = 0; start < firstPart.length; start++) {
    if (firstPart[start] >= 0) continue;
    const corners = cornersAround(mesh, start);
    for (const corner of corners) firstPart[corner] = filled / PART_LENGTH;
    const cells = corners.map((corner) => Math.floor(corner / 3));
    for (const corner of ghosts.size > 0 ? corners : []) {
      for (const edge of [corner, nextHalfEdge(nextHalfEdge(corner))]) {
        if (ghosts.has(edge)) cells.push(ghosts.get(edge)!);
      }
    }
    for (let from = 0; from < cells.length; from += FAN.cells) {
      const part = filled / PART_LENGTH;
      for (let i = from; i < from + FAN.cells; i++) {
        parts[filled++] = cells[i % cells.length];
      }
      parts[filled++] = from + FAN.cells < cells.length ? part + 1 : part;
    }
  }
  return { firstPart, parts: parts.subarray(0, filled) };
}
