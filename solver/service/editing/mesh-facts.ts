/** What the editor shows of a mesh, and snaps to. */
import { cellCount, nextHalfEdge, type Mesh } from '../../mesh/mesh';
import { cellShape, meshQuality } from '../../mesh/quality';
import type { Draft, Point } from './api';

type Facts = Pick<Draft, 'quality' | 'outline' | 'sides'>;

const known = new WeakMap<Mesh, Facts>();

function qualityOf(mesh: Mesh): Draft['quality'] {
  if (mesh.kind !== 'triangles') return null;
  const quality = meshQuality(mesh, 3);
  const [angles, stepShares] = [0, 1].map(() => new Float32Array(cellCount(mesh)));
  for (let cell = 0; cell < angles.length; cell++) {
    const { smallestAngle, inradius } = cellShape(mesh, cell);
    angles[cell] = smallestAngle;
    stepShares[cell] = inradius / quality.inradius.median;
  }
  return { ...quality, angles, stepShares };
}

function rimOf(mesh: Mesh, metres: number): Pick<Draft, 'outline' | 'sides'> {
  const ends = (edge: number): Point[] =>
    mesh.kind === 'triangles'
      ? [edge, nextHalfEdge(edge)]
          .map((corner) => mesh.triangles[corner])
          .map((node) => [mesh.x[node] / metres, mesh.y[node] / metres])
      : [];
  const outline: number[] = [];
  if (mesh.kind === 'triangles')
    mesh.twins.forEach((twin, edge) => twin < 0 && outline.push(...ends(edge).flat()));
  const sides = [...mesh.sides].map(([name, edges]) => [name, [...edges].map(ends)]);
  return { outline: Float64Array.from(outline), sides: Object.fromEntries(sides) };
}

/** `metres` is the unit of the CRS that the mesh was built in. */
export function factsOfMesh(mesh: Mesh, metres: number): Facts {
  if (!known.has(mesh)) known.set(mesh, { quality: qualityOf(mesh), ...rimOf(mesh, metres) });
  return known.get(mesh)!;
}
