import type { CellLimit } from './cell-limit';
import { boxAround, distance, distanceToBox, ringArea, ringEdges, type Box } from './geometry';
import { LocalFrame } from './local-frame';
import { Role, type Stroke } from './planar-graph';
import { DEFAULT_GRADING, RequestFault } from './request';
import type { Area, Circle, Describe, Line, MeshRequest, Point } from './request';
import { simplify, type Move } from './simplify';
import { evenCuts, requestedSizes, type SizeField } from './size-field';
import { checkSimple } from './validate';

/** A request as lines and sizes, in a local frame. */
export interface Drawing {
  frame: LocalFrame;
  strokes: Stroke[];
  sizeAt: SizeField;
  /** How far a line may be moved at a point. */
  toleranceAt: (point: Point) => number;
  /** The points that simplification dropped. */
  dropped: Move[];
}

/** The default tolerance and the greatest, as shares of the local size. */
const DEFAULT_TOLERANCE = 0.01;
const GREATEST_TOLERANCE = 0.5;

/**
 * Without a `tolerance`, a point is dropped only between two short edges, since a lone one may mark
 * the end of an inlet. Between dense edges it may be off the line; between others it must be on it.
 * All are shares of the local size.
 */
const DENSE_EDGE = 0.1;
const SHORT_EDGE = 0.5;
const STRAIGHT_OFFSET = 1e-6;

const FEWEST_CIRCLE_EDGES = 8;
/** For circles that are measured but not meshed. */
const EVEN_TURNS = Array.from({ length: 96 }, (_, i) => i / 96);

function onCircle({ circle: [x, y], radius }: Circle, turns: number): Point {
  return [x + radius * Math.cos(2 * Math.PI * turns), y + radius * Math.sin(2 * Math.PI * turns)];
}

/** Outer rings run counter-clockwise and inner ones clockwise. */
function ringsOf(area: Area, turnsOf = (_circle: Circle) => EVEN_TURNS): Line[] {
  return area.flatMap((shape) => {
    if ('circle' in shape) return [turnsOf(shape).map((turns) => onCircle(shape, turns))];
    return shape.rings.map((ring, i) => {
      const [isOuter, isCounterClockwise] = [i === 0, ringArea(ring) >= 0];
      return isOuter === isCounterClockwise ? ring : [...ring].reverse();
    });
  });
}

/** The tolerance for a local size. It is never lost in the rounding of coordinates. */
function toleranceRule(outline: Line[], bounds: Box, given?: number): (size: number) => number {
  const extent = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
  const least = Math.max(1e-9 * extent, 1e-12 * Math.max(...bounds.map(Math.abs)));
  // The side of a square, and twice the width of a strip. It stands for a size that is larger.
  const area = outline.reduce((sum, ring) => sum + ringArea(ring), 0);
  const perimeter = outline.flatMap(ringEdges).reduce((sum, edge) => sum + distance(...edge), 0);
  const breadth = Math.max((4 * area) / perimeter, 1e-4 * extent);
  return (size) => {
    const scale = Math.min(size, breadth);
    const wanted = given ?? DEFAULT_TOLERANCE * scale;
    return Math.max(least, Math.min(wanted, GREATEST_TOLERANCE * scale));
  };
}

export function draw(request: MeshRequest, limit: CellLimit, describe: Describe): Drawing {
  const { outline, holes = [], breaklines = [], refine = [] } = request;
  const bounds = boxAround(ringsOf(outline).flat());
  if (!(bounds[2] > bounds[0] && bounds[3] > bounds[1])) {
    const remedy = 'Give a polygon whose points do not all lie on one line.';
    throw new RequestFault('outline', 'The outline has no area.', remedy);
  }
  const frame = new LocalFrame(bounds[0], bounds[1]);
  const local = (line: Line) => line.map((point) => frame.toLocal(point));
  const localRings = (area: Area) => ringsOf(area).map(local);

  const zones = refine.map(({ area, size }) => ({ rings: localRings(area), size }));
  const sizeAt = requestedSizes(request.size, zones, request.grading ?? DEFAULT_GRADING);
  const toleranceFor = toleranceRule(ringsOf(outline), bounds, request.tolerance);
  const toleranceAt = (point: Point) => toleranceFor(sizeAt(...point));

  const checkRing = (key: string, ring: Line) =>
    checkSimple(key, ring, (point) => toleranceAt(frame.toLocal(point)), describe);
  refine.forEach(({ area }, i) => {
    for (const ring of ringsOf(area)) checkRing(`refine[${i}].area`, ring);
  });
  limit.foresee(localRings(outline), holes.flatMap(localRings), request.size, zones);

  const circleTurns = (circle: Circle) => {
    const sizeOnRim = (turns: number) => {
      const point = onCircle(circle, turns);
      // Far outside the outline, a few edges will do.
      return Math.max(sizeAt(...frame.toLocal(point)), distanceToBox(bounds, ...point) / 4);
    };
    const onStep = (edges: number) => limit.check(edges);
    return [0, ...evenCuts(2 * Math.PI * circle.radius, sizeOnRim, onStep, FEWEST_CIRCLE_EDGES)];
  };
  const ringStrokes = (key: string, area: Area, role: Role) =>
    ringsOf(area, circleTurns).map((ring) => {
      checkRing(key, ring);
      return { points: local([...ring, ring[0]]), role };
    });

  const dropped: Move[] = [];
  const thin = (line: Line) => {
    const toleranceOf = (i: number) => {
      const size = sizeAt(...line[i]);
      const edge = Math.max(distance(line[i - 1], line[i]), distance(line[i], line[i + 1]));
      if (request.tolerance !== undefined || edge < DENSE_EDGE * size) return toleranceFor(size);
      return edge <= SHORT_EDGE * size ? Math.min(STRAIGHT_OFFSET * size, toleranceFor(size)) : 0;
    };
    return simplify(line, toleranceOf, (move) => dropped.push(move));
  };

  const strokes = [
    ...ringStrokes('outline', outline, Role.outline),
    ...holes.flatMap((hole, i) => ringStrokes(`holes[${i}]`, hole, Role.hole)),
    ...breaklines.flat().map((line) => ({ points: local(line), role: Role.breakline })),
  ].map(({ points, role }) => ({ points: thin(points), role }));
  return { frame, strokes, sizeAt, toleranceAt, dropped };
}
