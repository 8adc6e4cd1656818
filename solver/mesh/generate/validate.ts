import { distance, findTwist } from './geometry';
import {
  RequestFault,
  type Area,
  type Describe,
  type Line,
  type MeshRequest,
  type Point,
} from './request';

function checkPositive(key: string, value: number | undefined): void {
  if (value === undefined || (value > 0 && Number.isFinite(value))) return;
  throw new RequestFault(key, `${value} is not a positive number.`, 'Give a number above zero.');
}

/** Far beyond any map, and far short of overflow in a product of coordinates. */
const LARGEST_COORDINATE = 1e12;

function checkLine(key: string, line: Line, fewest: number): void {
  const stray = line.find((point) => !point.every((v) => Math.abs(v) < LARGEST_COORDINATE));
  if (stray) {
    const problem = `(${stray.join(', ')}) is not a point on a map.`;
    throw new RequestFault(key, problem, 'Correct it or remove it.');
  }
  if (line.length < fewest) {
    const problem = `It needs at least ${fewest} points, and has ${line.length}.`;
    throw new RequestFault(key, problem, 'Add points, or remove it.');
  }
}

function checkArea(key: string, area: Area): void {
  for (const shape of area) {
    if ('circle' in shape) {
      checkLine(key, [shape.circle], 1);
      checkPositive(`${key}.radius`, shape.radius);
    } else {
      for (const ring of shape.rings) checkLine(key, ring, 3);
    }
  }
}

/** Refuses numbers that no mesh can be made from. */
export function checkNumbers(request: MeshRequest): void {
  for (const key of ['size', 'grading', 'tolerance', 'maxCells'] as const) {
    checkPositive(key, request[key]);
  }
  checkArea('outline', request.outline);
  request.holes?.forEach((hole, i) => checkArea(`holes[${i}]`, hole));
  request.breaklines?.forEach((lines, i) => {
    for (const line of lines) checkLine(`breaklines[${i}]`, line, 2);
  });
  request.refine?.forEach(({ area, size }, i) => {
    checkArea(`refine[${i}].area`, area);
    checkPositive(`refine[${i}].size`, size);
  });
}

export function selfCrossing(
  key: string,
  at: Point,
  describe: Describe,
  detail = '',
): RequestFault {
  return new RequestFault(
    key,
    `The polygon crosses itself near ${describe(...at)}${detail}.`,
    'List its points in their order around the edge, or split it in two there.',
    at,
  );
}

/** Refuses a ring that crosses itself, but for loops so small that merging removes them. */
export function checkSimple(
  key: string,
  ring: Line,
  toleranceAt: (point: Point) => number,
  describe: Describe,
): void {
  const apart = [ring[0]];
  const isApart = (a: Point, b: Point) => distance(a, b) >= toleranceAt(a);
  for (const point of ring) if (isApart(point, apart[apart.length - 1])) apart.push(point);
  while (apart.length > 1 && !isApart(apart[apart.length - 1], ring[0])) apart.pop();

  const twist = findTwist(apart);
  if (!twist) return;
  const [first, second] = twist.edges.map(
    ([from, to]) => `${describe(...from)} to ${describe(...to)}`,
  );
  throw selfCrossing(key, twist.at, describe, `: the edge from ${first} meets that from ${second}`);
}
