import { EDGES, tidy } from '../element';
import {
  DISCHARGE_CUT,
  FULL_LIMITER_STEP,
  SHORE_SHARE,
  VERTEX_SHARE,
  WAVE_ALLOWANCE,
} from '../thresholds';
import {
  TINY,
  dot,
  greatest,
  least,
  multiply,
  norm,
  sum,
  vector,
  type Vector,
} from '../wasm/algebra';
import type { Real, RealLike } from '../wasm/real';
import { mapTriple, type Block, type State } from './block';
import { levelsAround } from './fan';
import { reflect } from './outline';
import { isTroubled, linearPart } from './trouble';

/** Departures of level and of the two discharges from a cell's means. */
type Change = Real[];

/** The neighbour's means less this cell's. Beyond a wall lies the cell's mirror image. */
function changeToNeighbour(block: Block, edge: number, discharge: Vector): Change {
  const { record } = block;
  const neighbour = block.neighbour(edge);
  const image = reflect(discharge, block.normal(edge));
  const wall = neighbour.isWall();
  const outer = neighbour.get(record.discharge).unpack();
  return [
    neighbour.get(record.level).sub(block.get(record.level)),
    ...discharge.map((own, axis) => wall.choose(image[axis], outer[axis]).sub(own)),
  ];
}

/** The amplitudes of the three waves along a direction, and the way back. */
function waves(normal: Vector, velocity: Vector, celerity: Real) {
  const tangent: Vector = [normal[1].neg(), normal[0]];
  const along = dot(velocity, normal);
  const across = dot(velocity, tangent);
  const slowness = celerity.inverse();
  return {
    split([level, x, y]: Change): Real[] {
      const surge = dot([x, y], normal).sub(along.mul(level)).mul(slowness);
      return [level.add(surge), level.sub(surge), dot([x, y], tangent).sub(across.mul(level))];
    },
    join([forward, backward, shear]: Real[]): Change {
      const level = forward.add(backward).mul(1 / 2);
      const surge = forward
        .sub(backward)
        .mul(1 / 2)
        .mul(celerity);
      const carried = vector((axis) => velocity[axis].mul(level).add(surge.mul(normal[axis])));
      return [level, ...carried.map((value, axis) => value.add(shear.mul(tangent[axis])))];
    },
  };
}

/** The direction in which the surface rises, which at a bore is the bore's normal. */
function steepestRise(block: Block): Vector {
  const slope = block.get(block.record.levelSlope).unpack();
  const size = norm(slope);
  const inverse = size.inverse();
  return vector((axis) => size.gt(TINY).choose(slope[axis].mul(inverse), axis === 0 ? 1 : 0));
}

/** The share of a wave's slope that the same wave's amplitudes in the neighbours allow. */
function waveShare(vertices: Real[], neighbours: Real[]): Real {
  const above = greatest(neighbours).max(0).div(greatest(vertices).max(TINY));
  const below = least(neighbours).min(0).div(least(vertices).min(-TINY));
  return above.min(below).mul(WAVE_ALLOWANCE).min(1);
}

/** The share of the level's slope that keeps each vertex within the means of the cells round it. */
function vertexShare(block: Block, vertices: Real[]): Real {
  const level = block.get(block.record.level);
  const shares = vertices.map((change, vertex) => {
    const { lowest, highest } = levelsAround(block, block.record.fan[vertex]);
    const room = change.gt(0).choose(highest, lowest).sub(level).abs();
    return room.div(change.abs().max(TINY));
  });
  return least(shares).mul(VERTEX_SHARE).min(1);
}

/** What a curved bed adds to the depth's departure from its mean at each point, and at most anywhere. */
function bulgeAboutMean(block: Block): { dips: RealLike[]; reach: RealLike } {
  if (!block.features.curvedBed) return { dips: block.element.points.map(() => 0), reach: 0 };
  const bulge = block.bulgeAtPoints();
  const sizes = block.record.bulge.map((field) => block.get(field).abs());
  return {
    dips: bulge.map((height) => block.mean(bulge).sub(height)),
    reach: greatest(sizes).mul(2),
  };
}

/**
 * Holds the change in discharge to what a wave carries with the change in depth. A cell whose level
 * needs little limiting then keeps its shear, which is a river's whole profile.
 */
function keepShear(before: State, after: State, speed: Real): void {
  const cut = mapTriple(before, (vertices, part) =>
    vertices.map((value, j) => value.sub(after[part][j])),
  );
  const size = (values: Real[]) => sum(values.map((value) => value.square()));
  const most = size(cut[0]).mul(speed.mul(DISCHARGE_CUT).square());
  const spared = most
    .div(size([...cut[1], ...cut[2]]).max(TINY))
    .min(1)
    .sqrt()
    .from(1);
  for (const part of [1, 2])
    after[part] = after[part].map((value, j) => value.add(cut[part][j].mul(spared)));
}

/**
 * The cell's linear part, with the same means and a slope that makes no new extreme. It is limited
 * in the characteristic fields of level and discharge, then by the level at the vertices, and last
 * so that the depth stays positive. Scaling a slope keeps its direction, so a bore stays straight.
 */
function limited(block: Block, state: State): State {
  const means = mapTriple(state, (points) => block.mean(points));
  const [depth, ...discharge] = means;
  const inverseDepth = depth.inverse();
  const velocity = vector((axis) => discharge[axis].mul(inverseDepth));
  const celerity = depth.mul(block.features.gravity).sqrt();
  const { split, join } = waves(steepestRise(block), velocity, celerity);
  const bed = block.bedAboutMean();
  const linear = mapTriple(state, (points, part) =>
    linearPart(block, part === 0 ? block.overLinearBed(points) : points),
  );

  const around = EDGES.map((edge) => split(changeToNeighbour(block, edge, discharge)));
  const own = EDGES.map((j) => split([linear[0][j].add(bed[j]), linear[1][j], linear[2][j]]));
  const shares = own[0].map((_, wave) =>
    waveShare(
      own.map((amplitudes) => amplitudes[wave]),
      around.map((amplitudes) => amplitudes[wave]),
    ),
  );
  const [first, second] = own
    .slice(0, 2)
    .map((amplitudes) => join(amplitudes.map((value, wave) => value.mul(shares[wave]))));
  const withThird = (a: Real, b: Real) => [a, b, a.add(b).neg()];
  const share = vertexShare(block, withThird(first[0], second[0]));
  const changes = mapTriple(means, (_, part) => {
    const [a, b] = [first[part].mul(share), second[part].mul(share)];
    return part === 0 ? withThird(a.sub(bed[0]), b.sub(bed[1])) : withThird(a, b);
  });
  keepShear(linear, changes, norm(velocity).add(celerity));
  const bulge = bulgeAboutMean(block);
  const room = depth.mul(1 - 2 * SHORE_SHARE);
  const kept = room.div(least(changes[0]).neg().add(bulge.reach).max(room));
  // The changes sum to zero, so the third vertex need not enter.
  const toPoints = tidy(block.element.points.map(([a, b, c]) => [a - c, b - c]));
  return mapTriple(changes, ([a, b], part) =>
    multiply(toPoints, [a, b]).map((change, q) => {
      const whole = part === 0 ? change.add(bulge.dips[q]) : change;
      return means[part].add(whole.mul(kept));
    }),
  );
}

/** Limits in proportion to a step that is much shorter than it could be, and so comes more often. */
function inPace(block: Block, state: State): State {
  const spared = block.step().div(block.stableStep().mul(FULL_LIMITER_STEP)).from(1).max(0);
  return mapTriple(limited(block, state), (points, part) =>
    points.map((value, q) => value.add(state[part][q].sub(value).mul(spared))),
  );
}

/** Limits the troubled cells among those that `update` found rough. */
export function limitShocks(block: Block): void {
  const { record } = block;
  const rough = block.getMask(record.troubled).andNot(block.getMask(record.shore));
  block.set(record.troubled, rough);
  rough.ifAny(() => {
    const state = block.getState(block.output);
    const troubled = rough.and(isTroubled(block, block.mean(state[0])));
    block.set(record.troubled, troubled);
    troubled.ifAny(() => block.setState(block.output, inPace(block, state), troubled));
  });
}
