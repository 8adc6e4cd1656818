/** Where two runs of one mesh at different degrees disagree on the highest water. */
import { lagrangeBasis } from '../engine/element';
import { boxOf } from '../formats/extent';
import { InputError } from '../input-error';
import { cellCount, triangleArea, type Mesh } from '../mesh/mesh';
import { envelopeAt } from '../model/envelopes';
import { cellCentre } from '../project/mesh-points';
import type { Run } from '../results/reader';
import { rounded } from '../rounded';
import type { DegreeCheck } from './findings';
import { gaugePeaks } from './peaks';

/** In metres. */
export const DEFAULT_TOLERANCE = 0.05;

const PLACES_NAMED = 5;
/** The places named lie at least this share of the mesh's diagonal apart. */
const PLACES_APART = 0.05;

/** A cell's centre, then points two thirds of the way to its corners. */
const PROBES = {
  triangles: [
    [1 / 3, 1 / 3, 1 / 3],
    [7 / 9, 1 / 9, 1 / 9],
    [1 / 9, 7 / 9, 1 / 9],
    [1 / 9, 1 / 9, 7 / 9],
  ],
  interval: [[1 / 2], [1 / 6], [5 / 6]],
};

/** The weights of a frame's nodes at each probe. */
function probeWeights({ mesh, nodesPerCell }: Run): number[][] {
  if (mesh.kind === 'triangles')
    return PROBES.triangles.map((place) => lagrangeBasis(nodesPerCell / 3, place));
  const nodes = Array.from({ length: nodesPerCell }, (_, node) => node / (nodesPerCell - 1));
  return PROBES.interval.map(([x]) =>
    nodes.map((own) =>
      nodes.reduce((w, other) => (other === own ? w : (w * (x - other)) / (own - other)), 1),
    ),
  );
}

async function highestWater(run: Run) {
  const [envelopes, weights] = [await run.envelopes(), probeWeights(run)];
  return {
    probes: weights.length,
    flooded: (cell: number) => !Number.isNaN(envelopes.arrivalTime[cell]),
    at: (variable: 'maxDepth' | 'maxLevel', cell: number, probe: number) =>
      envelopeAt(envelopes, variable, run.bed, cell, weights[probe]),
  };
}

/**
 * For each cell, the other run's highest water less this one's, where in the cell they differ most;
 * NaN if neither flooded it. Levels are compared where both are wet, as degree 2 may curve the bed.
 */
async function cellMoves(own: Run, other: Run): Promise<Float32Array> {
  if (cellCount(own.mesh) !== cellCount(other.mesh)) {
    const problem = `Its mesh is not that of ${own.folder}.`;
    throw new InputError({ file: other.folder, problem, remedy: 'Run the degree check again.' });
  }
  const [first, second] = [await highestWater(own), await highestWater(other)];
  return new Float32Array(cellCount(own.mesh)).map((_, cell) => {
    if (!first.flooded(cell) && !second.flooded(cell)) return NaN;
    let most = 0;
    for (let probe = 0; probe < first.probes; probe++) {
      let move = second.at('maxLevel', cell, probe) - first.at('maxLevel', cell, probe);
      if (Number.isNaN(move)) {
        move = (second.at('maxDepth', cell, probe) || 0) - (first.at('maxDepth', cell, probe) || 0);
      }
      if (Math.abs(move) > Math.abs(most)) most = move;
    }
    return most;
  });
}

const measureOf = (mesh: Mesh, cell: number) =>
  mesh.kind === 'triangles' ? triangleArea(mesh, cell) : mesh.x[cell + 1] - mesh.x[cell];

/** @param cells in falling order of their moves */
function worstPlaces(mesh: Mesh, cells: Int32Array, moves: Float32Array): DegreeCheck['places'] {
  const [west, south, east, north] = boxOf(mesh.x, 'y' in mesh ? mesh.y : [0]);
  const apart = PLACES_APART * Math.hypot(east - west, north - south);
  const places: DegreeCheck['places'] = [];
  for (const cell of cells) {
    const [x, y] = cellCentre(mesh, cell);
    if (places.some((place) => Math.hypot(place.x - x, place.y - y) < apart)) continue;
    if (places.push({ x, y, move: moves[cell] }) === PLACES_NAMED) break;
  }
  return places;
}

export async function compareDegrees(
  own: Run,
  other: Run,
  tolerance = DEFAULT_TOLERANCE,
): Promise<{ check: DegreeCheck; moves: Float32Array }> {
  const { mesh } = own;
  const moves = await cellMoves(own, other);
  const size = (cell: number) => Math.abs(moves[cell]);
  const cells = Int32Array.from(moves.keys())
    .filter((cell) => !Number.isNaN(moves[cell]))
    .sort((a, b) => size(b) - size(a));
  const areaOf = (some: Int32Array) => some.reduce((sum, cell) => sum + measureOf(mesh, cell), 0);
  const floodedArea = areaOf(cells);
  const exceededBy = (share: number) => {
    let area = 0;
    const cell = cells.find((next) => (area += measureOf(mesh, next)) > share * floodedArea);
    return cell === undefined ? 0 : size(cell);
  };
  const moved = cells.filter((cell) => size(cell) > tolerance);
  const [ownPeaks, otherPeaks] = [await gaugePeaks(own), await gaugePeaks(other)];
  const check: DegreeCheck = {
    degrees: [own.manifest.solver.degree, other.manifest.solver.degree],
    tolerance,
    floodedArea,
    movedShare: areaOf(moved) / floodedArea || 0,
    median: exceededBy(0.5),
    percentile95: exceededBy(0.05),
    greatest: exceededBy(0),
    places: worstPlaces(mesh, moved, moves),
    gauges: ownPeaks.map(({ gauge, level, depth }, index) => {
      const peak = otherPeaks[index];
      const move = level === null || peak.level === null ? peak.depth - depth : peak.level - level;
      return { name: gauge, levels: [level, peak.level], move };
    }),
  };
  return { check, moves };
}

/** A row for each flooded cell, in the project's coordinates, for a GIS to map. */
export function* movesCsv({ mesh, manifest }: Run, moves: Float32Array): Generator<Uint8Array> {
  const metres = manifest.crs?.metres ?? 1;
  let text = 'x,y,move_m\n';
  for (const [cell, move] of moves.entries()) {
    if (Number.isNaN(move)) continue;
    const [x, y] = cellCentre(mesh, cell);
    text += `${x / metres},${y / metres},${rounded(move)}\n`;
    if (text.length < 2 ** 20) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}
