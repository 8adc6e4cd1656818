/** Checks a project that is being edited, and builds as much of it as can be shown. */
import { createHash } from 'node:crypto';
import { collectProblems, type InputProblem } from '../../input-error';
import { buildModel, type BuiltModel } from '../../project/build';
import { checkJson } from '../../project/check';
import { KeptSteps } from '../../project/kept-steps';
import { parseProject } from '../../project/load';
import type { Scene } from '../api';
import { projectView } from '../project-view';
import type { Draft, DraftKeys, JsonObject } from './api';
import { factsOfMesh } from './mesh-facts';
import { readNamedFiles } from './named-files';

export interface BuiltDraft extends Draft {
  /** The files that it was built from, if it was built whole. */
  inputs: BuiltModel['inputs'] | null;
}

/** A thread serves one project. Where one serves more, only the last has its steps kept. */
let last: { path: string; kept: KeptSteps } | undefined;

/** Less and less of a project, for when the whole does not build. */
function fallbacks(
  { crs, mesh, terrain, initial }: JsonObject,
  faultyTerrain: boolean,
): JsonObject[] {
  const bare = { version: 1, crs, mesh, time: { end: 1 } };
  const layers = Array.isArray(terrain) ? terrain : [];
  return [
    ...(initial && !faultyTerrain ? [{ ...bare, terrain, initial }] : []),
    ...(faultyTerrain ? [] : [{ ...bare, terrain }]),
    // Shows where the terrain has gaps.
    ...(layers.length > 0 ? [{ ...bare, terrain: [{ elevation: 0 }, ...layers] }] : []),
    { ...bare, terrain: [{ elevation: 0 }] },
  ];
}

const anyIn = (problems: InputProblem[], keys: RegExp) =>
  problems.some(({ place }) => keys.test(place ?? ''));

async function buildPart(path: string, json: JsonObject, known: InputProblem[], kept: KeptSteps) {
  const problems = [...known];
  for (const part of fallbacks(json, anyIn(known, /^terrain/))) {
    if (anyIn(problems, /^(crs|mesh)/)) break;
    const built = await collectProblems(problems, () => buildModel(parseProject(part, path), kept));
    if (built) return built;
  }
  return undefined;
}

function digestOf(...parts: (string | Float32Array | Float64Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

const groundKeys = new WeakMap<Scene['bed'], string>();

/** The scene's arrays are made once for each ground, so they are read once. */
function groundKeyOf(scene: Scene): string {
  if (!groundKeys.has(scene.bed)) {
    const place = scene.kind === 'triangles' ? [scene.origin.join(), scene.corners] : [scene.x];
    groundKeys.set(scene.bed, digestOf(...place, `${scene.datum}`, scene.bed));
  }
  return groundKeys.get(scene.bed)!;
}

function withEmptyArrays<Whole extends object>(whole: Whole): Whole {
  const emptied = (part: unknown) =>
    ArrayBuffer.isView(part) ? (part as Uint8Array).slice(0, 0) : part;
  return Object.fromEntries(
    Object.entries(whole).map(([key, part]) => [key, emptied(part)]),
  ) as Whole;
}

export async function buildDraft(
  path: string,
  json: JsonObject,
  held?: DraftKeys | null,
): Promise<BuiltDraft> {
  if (last?.path !== path) last = { path, kept: new KeptSteps() };
  const { kept } = last;
  const { problems, warnings, built: sound } = await checkJson(json, path, kept);
  const built = sound ?? (await buildPart(path, json, problems, kept));
  const common = { problems, warnings, ...(await readNamedFiles(path, json)) };
  if (!built)
    return {
      ...common,
      view: null,
      quality: null,
      outline: new Float64Array(),
      sides: {},
      inputs: null,
    };

  const view = projectView(path, json, built);
  const { scene, initial } = view;
  const ground = groundKeyOf(scene);
  const water = digestOf(ground, initial.depth, initial.u, initial.v);
  return {
    ...common,
    view: {
      ...view,
      scene: held?.ground === ground ? withEmptyArrays(scene) : scene,
      initial: held?.water === water ? withEmptyArrays(initial) : initial,
    },
    keys: { ground, water },
    ...factsOfMesh(built.model.mesh, view.unit.metres),
    inputs: sound ? built.inputs : null,
  };
}
