/** Checks a project that is being edited, and builds as much of it as can be shown. */
import { createHash } from 'node:crypto';
import { collectProblems, type InputProblem } from '../../input-error';
import { cellCount, nextHalfEdge, type Mesh } from '../../mesh/mesh';
import { cellShape, meshQuality } from '../../mesh/quality';
import { buildModel, type BuiltModel } from '../../project/build';
import { checkJson } from '../../project/check';
import { parseProject } from '../../project/load';
import { projectView } from '../project-view';
import type { Draft, JsonObject, Point } from './api';
import { readNamedFiles } from './named-files';

export interface BuiltDraft extends Draft {
  /** The files that it was built from, if it was built whole. */
  inputs: BuiltModel['inputs'] | null;
}

/** Less and less of a project, for when the whole does not build. */
function fallbacks({ crs, mesh, terrain, initial }: JsonObject): JsonObject[] {
  const bare = { version: 1, crs, mesh, time: { end: 1 } };
  const layers = Array.isArray(terrain) ? terrain : [];
  return [
    ...(initial ? [{ ...bare, terrain, initial }] : []),
    { ...bare, terrain },
    // Shows where the terrain has gaps.
    ...(layers.length > 0 ? [{ ...bare, terrain: [{ elevation: 0 }, ...layers] }] : []),
    { ...bare, terrain: [{ elevation: 0 }] },
  ];
}

async function buildPart(path: string, json: JsonObject) {
  for (const part of fallbacks(json)) {
    const problems: InputProblem[] = [];
    const built = await collectProblems(problems, () => buildModel(parseProject(part, path)));
    if (built) return { built, part };
    if (problems.some(({ place }) => /^(crs|mesh)/.test(place ?? ''))) break;
  }
  return undefined;
}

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

export async function buildDraft(path: string, json: JsonObject): Promise<BuiltDraft> {
  const { problems, warnings, built: sound } = await checkJson(json, path);
  const found = sound ? { built: sound, part: json } : await buildPart(path, json);
  const common = { problems, warnings, ...(await readNamedFiles(path, json)) };
  if (!found)
    return {
      ...common,
      view: null,
      sceneKey: '',
      quality: null,
      outline: new Float64Array(),
      sides: {},
      inputs: null,
    };

  const { built, part } = found;
  const view = projectView(path, json, built);
  const { scene, initial } = view;
  const key = createHash('sha256').update(JSON.stringify([part.crs, part.mesh, scene.gauges]));
  for (const values of [built.model.mesh.x, scene.bed, initial.depth, initial.u, initial.v])
    key.update(values);
  return {
    ...common,
    view,
    sceneKey: `${key.digest('hex')} ${scene.datum}`,
    quality: qualityOf(built.model.mesh),
    ...rimOf(built.model.mesh, view.unit.metres),
    inputs: sound ? built.inputs : null,
  };
}
