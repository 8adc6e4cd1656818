/** A start from the end of an earlier run, or from a Selafin file. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readBytes } from '../formats/files';
import { isSelafin } from '../formats/selafin';
import { decodeState, isStateFile, STATE_FILE, type SavedState } from '../formats/state-file';
import { createLocator } from '../mesh/locate';
import { barycentric, type Mesh, type TriangleMesh } from '../mesh/mesh';
import { interpolate } from '../mesh/nodal';
import type { Bed, Model } from '../model/model';
import type { BuildContext } from './context';
import { forEachCentre } from './mesh-points';
import type { StateFile } from './schema-values';
import { readSelafinWater } from './selafin-water';

/** Metres by which two beds may differ and be the same: the rounding of a Selafin file. */
const SAME_BED = 1e-4;

async function readState(named: StateFile, place: string, context: BuildContext) {
  let given = named.file;
  const path = context.files.resolve(given);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    if (!existsSync(join(path, STATE_FILE))) {
      throw context.error(
        place,
        `${given} holds no final state.`,
        'Give the folder of a run of the fast method that was completed or stopped.',
      );
    }
    given = `${given.replace(/[\\/]$/, '')}/${STATE_FILE}`;
  }
  const file = await context.files.use(given, place);
  const bytes = readBytes(file);
  if (isSelafin(bytes)) return readSelafinWater(bytes, named, place, context);
  if (!isStateFile(bytes))
    throw context.error(place, `${given} is not a state.`, 'Give a run folder or a Selafin file.');
  const state = decodeState(bytes, file);
  for (const [key, value] of Object.entries(named)) {
    if (key === 'file' || (key === 'time' && value === state.time)) continue;
    const problem = `A run keeps only its final state (at ${state.time} s), in its model's own metres.`;
    context.refuse(`${place}.${key}`, problem, 'Remove this key.');
  }
  return state;
}

function liesOn(state: SavedState, mesh: Mesh, bed: Bed): boolean {
  if (mesh.kind !== 'triangles' || mesh.triangles.length !== state.triangles.length) return false;
  return mesh.triangles.every((node, corner) => {
    const own = state.triangles[corner];
    const saved = state.bed[state.nodesPerCell * Math.floor(corner / 3) + (corner % 3)];
    const samePlace = mesh.x[node] === state.x[own] && mesh.y[node] === state.y[own];
    return samePlace && Math.abs(bed.nodes[node] - saved) <= SAME_BED;
  });
}

/**
 * The water at any point, and cell by cell too if the mesh and the bed are the model's.
 *
 * @throws InputError
 */
export async function resolveState(
  named: StateFile,
  place: string,
  bed: Bed,
  context: BuildContext,
): Promise<Pick<Model, 'initial' | 'start'>> {
  const state = await readState(named, place, context);
  const { nodesPerCell } = state;
  const { mesh } = context.mesh;
  const own: TriangleMesh = {
    ...state,
    kind: 'triangles',
    twins: new Int32Array(),
    sides: new Map(),
  };
  const locate = createLocator(own);
  const same = liesOn(state, mesh, bed);
  if (!same) {
    let meets = false;
    forEachCentre(mesh, (_, x, y) => (meets ||= locate(x, y) >= 0));
    if (!meets) {
      const remedy = 'Give a state of the same site, in the same CRS.';
      throw context.error(place, `${named.file} does not overlap the mesh.`, remedy);
    }
    context.warn(
      place,
      `${named.file} has another mesh or bed. Its levels and velocities are carried over where it is wet, so the volume will differ.`,
    );
    context.coverage.push((x, y) => locate(x, y) >= 0);
  }

  const initial: Model['initial'] = (x, y, elevation) => {
    const cell = locate(x, y);
    const first = cell * nodesPerCell;
    if (cell < 0 || state.depth.subarray(first, first + nodesPerCell).every((depth) => depth <= 0))
      return { level: elevation, depth: 0, u: 0, v: 0 };
    const [, b, c] = barycentric(own, cell, x, y);
    const at = (values: Float64Array) => interpolate(values, nodesPerCell, { cell, b, c });
    const level = at(state.bed) + at(state.depth);
    if (level <= elevation) return { level, depth: 0, u: 0, v: 0 };
    return { level, depth: level - elevation, u: at(state.u), v: at(state.v) };
  };
  return { initial, start: same ? state : undefined };
}
