import { readFile, writeFile } from 'node:fs/promises';
import { littleEndian } from '../formats/write/bytes';
import { cellCount, type Mesh } from '../mesh/mesh';
import { damagedRunFile } from './folder';

/** What the manifest must say for `mesh.bin` to be read. */
export interface MeshLayout {
  kind: Mesh['kind'];
  nodes: number;
  cells: number;
  /** Of an interval. */
  periodic?: boolean;
  sides: Record<string, number[]>;
}

/** Writes the bed at the nodes of a frame and x, then for triangles y, the cells and the twins. */
export async function writeMeshFile(
  file: string,
  mesh: Mesh,
  bed: Float64Array,
): Promise<MeshLayout> {
  const rest = mesh.kind === 'triangles' ? [mesh.y, mesh.triangles, mesh.twins] : [];
  await writeFile(file, [bed, mesh.x, ...rest].map(littleEndian));
  return {
    kind: mesh.kind,
    nodes: mesh.x.length,
    cells: cellCount(mesh),
    periodic: mesh.kind === 'interval' ? mesh.periodic : undefined,
    sides: Object.fromEntries([...mesh.sides].map(([name, edges]) => [name, [...edges]])),
  };
}

export async function readMeshFile(
  file: string,
  { kind, nodes, cells, periodic = false, sides: namedEdges }: MeshLayout,
  nodesPerCell: number,
): Promise<{ mesh: Mesh; bed: Float64Array }> {
  const bytes = await readFile(file);
  const due =
    8 * (cells * nodesPerCell + nodes) + (kind === 'triangles' ? 8 * nodes + 24 * cells : 0);
  if (bytes.length !== due) {
    throw damagedRunFile(file, `It has ${bytes.length} bytes where ${due} are due.`);
  }
  let offset = 0;
  const fill = <T extends ArrayBufferView>(array: T): T => {
    littleEndian(array).set(bytes.subarray(offset, (offset += array.byteLength)));
    return array;
  };
  const sides = new Map(
    Object.entries(namedEdges).map(([name, edges]) => [name, Int32Array.from(edges)]),
  );
  const bed = fill(new Float64Array(cells * nodesPerCell));
  const x = fill(new Float64Array(nodes));
  if (kind === 'interval') return { mesh: { kind, x, periodic, sides }, bed };
  const y = fill(new Float64Array(nodes));
  const triangles = fill(new Int32Array(3 * cells));
  const twins = fill(new Int32Array(3 * cells));
  return { mesh: { kind, x, y, triangles, twins, sides }, bed };
}
