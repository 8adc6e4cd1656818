import { interpolate, NODE_SITES, type Site } from '../../solver/mesh/nodal';
import { hazardClass, type Envelopes, type EnvelopeVariable } from '../../solver/model/envelopes';
import type { Frame } from '../../solver/model/simulation';
import type { MapScene, Range } from '../../solver/service/api';
import { VARIABLES, type Variable } from './variables';

/**
 * Water laid over a scene: a frame, or a run's envelopes. Each array has 1, 3 or 6 values a cell.
 * `first` and `second` are a frame's u and v, and for envelopes whatever the variable needs.
 */
export interface Sheet {
  scene: MapScene;
  /** The scene's own, unless the sheet comes from another mesh. It is above the scene's datum. */
  bed: Float32Array;
  depth: Float32Array;
  first: Float32Array;
  second: Float32Array;
  gravity: number;
}

/** Water under this part of the greatest depth sets no scale: a film may be very fast, or high. */
const FILM_FRACTION = 0.01;
/** A scale is fitted to about this many cells, so that a great mesh does not hold up the page. */
const CELLS_SURVEYED = 20_000;

export const cellsOf = (scene: MapScene) => scene.corners.length / 6;

export function frameSheet(scene: MapScene, { depth, u, v }: Frame): Sheet {
  return { scene, bed: scene.bed, gravity: scene.gravity, depth, first: u, second: v };
}

export function envelopeSheet(scene: MapScene, all: Envelopes, variable: EnvelopeVariable): Sheet {
  const isTime = variable === 'arrivalTime' || variable === 'peakTime' || variable === 'duration';
  const first = isTime ? all[variable] : all.maxSpeed;
  const { bed, gravity } = scene;
  return { scene, bed, gravity, depth: all.maxDepth, first, second: all.maxDepthSpeed };
}

/** What the shaders draw at a point. It is NaN where the water is no deeper than `film`. */
export function sheetValue(sheet: Sheet, site: Site, variable: Variable, film = 0): number {
  const cells = cellsOf(sheet.scene);
  const at = (values: Float32Array) => interpolate(values, values.length / cells, site);
  const depth = at(sheet.depth);
  if (!(depth > film)) return NaN;
  const [first, second] = [at(sheet.first), at(sheet.second)];
  switch (VARIABLES[variable].reading) {
    case 'depth':
      return depth;
    case 'level':
      return sheet.scene.datum + at(sheet.bed) + depth;
    case 'speed':
      return Math.hypot(first, second);
    case 'discharge':
      return depth * Math.hypot(first, second);
    case 'froude':
      return Math.hypot(first, second) / Math.sqrt(sheet.gravity * depth);
    case 'first':
      return Math.max(first, 0);
    case 'second':
      return Math.max(second, 0);
    case 'hazard':
      return hazardClass(depth, first, second);
  }
}

/** The vertices of cells spread over the mesh: of all of them, unless it is large. */
export function* surveySites(scene: MapScene): Generator<Site> {
  const cells = cellsOf(scene);
  const stride = Math.max(cells / CELLS_SURVEYED, 1);
  for (let along = 0; along < cells; along += stride) {
    for (const [b, c] of NODE_SITES.slice(0, 3)) yield { cell: Math.floor(along), b, c };
  }
}

/** Null where all is dry. */
export function sheetRange(sheet: Sheet, variable: Variable): Range | null {
  let deepest = 0;
  for (let node = 0; node < sheet.depth.length; node++) {
    if (sheet.depth[node] > deepest) deepest = sheet.depth[node];
  }
  const { reading, quantity } = VARIABLES[variable];
  if (deepest === 0) return null;
  if (reading === 'depth') return [0, deepest];
  const film = quantity === 'time' ? 0 : FILM_FRACTION * deepest;
  let [low, high] = [reading === 'level' ? Infinity : 0, -Infinity];
  for (const site of surveySites(sheet.scene)) {
    const value = sheetValue(sheet, site, variable, film);
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high >= low ? [low, high] : null;
}
