import { describePoint } from '../../input-error';
import { rounded } from '../../rounded';
import type { TriangleMesh } from '../mesh';
import { buildTriangleMesh } from '../topology';
import { CellLimit } from './cell-limit';
import { draw, type Drawing } from './drawing';
import { FEATURE_GROWTH, smallFeatures } from './features';
import { advanceFronts } from './front';
import { along, distance } from './geometry';
import { GraphBuilder, subgraph, type PlanarGraph } from './planar-graph';
import { Refiner } from './refine';
import {
  DEFAULT_MAX_CELLS,
  RequestFault,
  type Describe,
  type MeshRequest,
  type Point,
} from './request';
import { nameSides } from './sides';
import { evenCuts, gradedFrom } from './size-field';
import { Smoother } from './smooth';
import { strayWarnings } from './strays';
import { triangulate, type OnTwist } from './triangulate';
import type { Triangulation } from './triangulation';
import { checkNumbers, selfCrossing } from './validate';

export interface GeneratedMesh {
  mesh: TriangleMesh;
  warnings: string[];
}

const RELAXATIONS = 4;
const WIDENINGS = 3;
/** Refinement makes no edge shorter than this share of the distance at which points merge. */
const FLOOR_SHARE = 1 / 16;

/**
 * Meshes an outline with near-equilateral triangles. The same request always gives the same mesh.
 *
 * @param file The project file, for messages.
 * @param metres In a unit of the project's coordinates, likewise.
 * @throws InputError
 */
export function generateMesh(request: MeshRequest, file = 'project', metres = 1): GeneratedMesh {
  const describe: Describe = (x, y) => describePoint(x / metres, y / metres);
  try {
    checkNumbers(request);
    const limit = new CellLimit(request.maxCells ?? DEFAULT_MAX_CELLS);
    const drawing = draw(request, limit, describe);
    const { graph, warnings } = joinLines(drawing, describe);
    const { nodeCount, cellCount, x, y, starts } = fill(graph, drawing, limit, describe);
    const mesh = buildTriangleMesh(
      x.subarray(0, nodeCount).map((local) => drawing.frame.x.toWorld(local)),
      y.subarray(0, nodeCount).map((local) => drawing.frame.y.toWorld(local)),
      starts.slice(0, 3 * cellCount),
      { file, metres },
    );
    nameSides(mesh);
    return { mesh, warnings: [...strayWarnings(request, describe), ...warnings] };
  } catch (error) {
    throw error instanceof RequestFault ? error.inFile(file, metres) : error;
  }
}

function joinLines({ strokes, toleranceAt, frame, dropped }: Drawing, describe: Describe) {
  const builder = new GraphBuilder(strokes, toleranceAt);
  if (!builder.settle()) {
    const at = frame.toWorld(builder.lastChange);
    const problem = `The lines near ${describe(...at)} are too tangled to be joined.`;
    const remedy = 'Remove lines that repeat each other there, or try another tolerance.';
    throw new RequestFault('breaklines', problem, remedy, at);
  }
  const warnings: string[] = [];
  // Moves within rounding are not worth a word.
  const moves = [...dropped, ...builder.moves].filter(({ at, by }) => by > 1e-3 * toleranceAt(at));
  if (moves.length > 0) {
    const { at, by } = moves.reduce((a, b) => (b.by > a.by ? b : a));
    const count = moves.length === 1 ? '1 point was' : `${moves.length} points were`;
    warnings.push(
      `mesh.generate: ${count} merged with a point or line close by. The furthest move was ` +
        `${rounded(by, 2)} m, at ${describe(...frame.toWorld(at))}.`,
    );
  }
  return { graph: subgraph(builder.points, builder.segments), warnings };
}

function nothingToMesh(): RequestFault {
  return new RequestFault(
    'outline',
    'Nothing is left to mesh: the outline has no area, or holes cover it, or it is thinner than the distance at which points merge.',
    'Check the outline and the holes, or give a smaller size or tolerance.',
  );
}

function fill(
  graph: PlanarGraph,
  drawing: Drawing,
  limit: CellLimit,
  describe: Describe,
): Triangulation {
  const onTwist: OnTwist = (key, near) => {
    throw selfCrossing(key, drawing.frame.toWorld(near), describe);
  };
  if (graph.segments.length === 0) throw nothingToMesh();
  const coarse = triangulate(graph, () => [], onTwist);
  if (coarse.cellCount === 0) throw nothingToMesh();
  const inDomain = new Set(coarse.edgeSegment.subarray(0, 3 * coarse.cellCount));

  const sizeAt = gradedFrom(smallFeatures(coarse, drawing.sizeAt), FEATURE_GROWTH, drawing.sizeAt);
  let edgeCount = 0;
  const cutsOf = (from: Point, to: Point, segment: number) => {
    if (!inDomain.has(segment)) return [];
    const sizeAlong = (share: number) => sizeAt(...along(from, to, share));
    const cuts = evenCuts(distance(from, to), sizeAlong, (n) => limit.check(edgeCount + n - 3));
    edgeCount += cuts.length;
    return cuts;
  };
  const mesh = triangulate(graph, cutsOf, onTwist);
  const floorAt = (point: Point) => FLOOR_SHARE * drawing.toleranceAt(point);
  const refiner = new Refiner(mesh, graph, floorAt, limit);

  refiner.refineSegments();
  advanceFronts(mesh, sizeAt, limit);
  for (let pass = 0; pass < RELAXATIONS; pass++) {
    new Smoother(mesh, graph).relax();
    mesh.restoreDelaunay();
  }
  new Smoother(mesh, graph).widen();
  mesh.restoreDelaunay();
  refiner.refineCells();
  const smoother = new Smoother(mesh, graph);
  for (let pass = 0; pass < WIDENINGS; pass++) smoother.widen();
  limit.check(mesh.cellCount);
  return mesh;
}
