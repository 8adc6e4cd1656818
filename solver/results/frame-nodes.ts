import { cellCount, nextHalfEdge, type Mesh } from '../mesh/mesh';

/** Where the nodes of a frame lie, in metres. In 1D, y is zero. */
export function frameNodes(mesh: Mesh, perCell: number): { x: Float64Array; y: Float64Array } {
  const along = (axis: 'x' | 'y') =>
    new Float64Array(cellCount(mesh) * perCell).map((_, at) => {
      const [cell, node] = [Math.floor(at / perCell), at % perCell];
      if (mesh.kind === 'interval') {
        const share = node / (perCell - 1);
        return axis === 'x' ? (1 - share) * mesh.x[cell] + share * mesh.x[cell + 1] : 0;
      }
      const edge = 3 * cell + (node % 3);
      const from = mesh[axis][mesh.triangles[edge]];
      return node < 3 ? from : (from + mesh[axis][mesh.triangles[nextHalfEdge(edge)]]) / 2;
    });
  return { x: along('x'), y: along('y') };
}
