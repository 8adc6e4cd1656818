import { EDGES, product, tidy, transpose } from '../element';
import { POND_OPENING } from '../thresholds';
import { TINY, dot, multiply, sum, type Matrix, type Vector } from '../wasm/algebra';
import type { Real } from '../wasm/real';
import { gradient, type Block, type State } from './block';
import type { Fluxes } from './class-border';
import { lean } from './lean';

/** u = m/h at each point, which is the paper's velocity solve under this quadrature. */
export function velocities([depth, ...discharge]: State): [Real[], Real[]] {
  const inverse = depth.map((value) => value.max(TINY).inverse());
  const along = (axis: number) => discharge[axis].map((value, q) => value.mul(inverse[q]));
  return [along(0), along(1)];
}

/** outer·inner·values. At degree 1 the product is the cheaper; at degree 2 its sparse factors are. */
function through(block: Block, outer: Matrix, inner: Matrix, values: Real[]): Real[] {
  return block.element.degree === 1
    ? multiply(product(outer, inner), values)
    : multiply(outer, multiply(inner, values));
}

/** A polynomial's derivatives along ξ and ζ, at the nodes of the degree below. */
export function slopesOf(block: Block, points: Real[]): Real[][] {
  const { nodesToSlopes, pointsToNodes } = block.element;
  return nodesToSlopes.map((matrix) => through(block, matrix, pointsToNodes, points));
}

/** The edges' terms at their Gauss points, times each edge's length over the cell's area. */
function edgeLosses(block: Block, fluxes: Fluxes[], part: number): Real[] {
  return EDGES.flatMap((edge) => {
    const ratio = block.get(block.record.lengthRatio[edge]);
    return fluxes[edge][part].map((term) => term.mul(ratio));
  });
}

/**
 * scale·(flux, ∇ψ) − ∮ loss·ψ, solved for its values at the points. The flux is given by its parts
 * along ∇ξ and ∇ζ, and ψ is each node's function.
 */
function weakForm(block: Block, flux: Real[][], scale: number, losses: Real[]): Real[] {
  const { slopesToPoints, nodesToSlopes, nodesToEdges, pointsToNodes } = block.element;
  const { weights, edgeWeights } = block.element;
  const integrate = transpose(slopesToPoints).map((row) =>
    row.map((entry, q) => entry * weights[q] * scale),
  );
  const moments = flux.flatMap((values) => multiply(tidy(integrate), values));
  const lift = transpose(nodesToEdges).map((row) =>
    row.map((entry, i) => -entry * edgeWeights[i % edgeWeights.length]),
  );
  const test = transpose(nodesToSlopes.flat()).map((row, node) => [...row, ...lift[node]]);
  const solve = transpose(pointsToNodes).map((row, q) => row.map((entry) => entry / weights[q]));
  return through(block, tidy(solve), tidy(test), [...moments, ...losses]);
}

/**
 * The rates of change of depth and discharge at the quadrature points: the paper's three-field form,
 *
 *     (hₜ, ψ) = (m, ∇ψ) − ∮ F·ψ
 *     (mₜ, ψ) = ½(u·m, ∇ψ) − ∮ G·ψ + (½hₜ·u − ½(m·∇)u − g·h·∇(h + b), ψ)
 *
 * with F and G the edge terms, and eddy viscosity's −(hν∇u, ∇ψ). A shoreline cell stores constants,
 * so the same arithmetic gives the rates of its means, with the force of its surface's slope.
 */
export function rates(block: Block, state: State, velocity: Real[][], fluxes: Fluxes[]): State {
  const { element, record, features } = block;
  const [depth, ...discharge] = state;
  const coordinates = block.coordinateSlopes();
  const rise = block.bedRise();
  const tilt = block.get(record.tilt);
  const leaning = features.friction ? lean(block) : [];
  const bedSlope = [1, 2].map((vertex) => {
    const tilted = rise[vertex].sub(rise[0]).mul(tilt);
    if (!features.friction) return tilted;
    return tilted.add(leaning[vertex].sub(leaning[0]).mul(tilt.from(1)));
  });
  const toPoints = (values: Real[]) => multiply(element.slopesToPoints, values);

  const carried = coordinates.map((slope) =>
    depth.map((_, q) => dot([discharge[0][q], discharge[1][q]], slope)),
  );
  const depthRate =
    element.degree === 0
      ? [sum(edgeLosses(block, fluxes, 0)).neg()]
      : weakForm(block, carried, 1, edgeLosses(block, fluxes, 0));

  const surface = features.curvedBed
    ? block
        .overLinearBed(depth)
        .map((value, q) => block.getMask(record.shore).choose(depth[q], value))
    : depth;
  // The edges of a small pond are narrowed, and so is the pull that they would have to balance.
  const gravity = block
    .get(record.exchangeTime)
    .mul(POND_OPENING)
    .div(block.step())
    .min(1)
    .mul(features.gravity);
  const [alongXi, alongZeta] = slopesOf(block, surface).map((values, direction) =>
    values.map((value) => value.add(bedSlope[direction]).mul(gravity)),
  );
  const pull = alongXi.map((value, node) => gradient(coordinates, value, alongZeta[node]));

  const viscous = features.eddyViscosity > 0 && element.degree > 0;
  const viscosity = viscous ? twiceViscosity(block, coordinates) : undefined;
  const dischargeRate = (axis: 0 | 1): Real[] => {
    const weight = toPoints(pull.map((value) => value[axis])).map((g, q) => g.mul(depth[q]));
    const loss = edgeLosses(block, fluxes, axis + 1);
    const u = velocity[axis];
    if (element.degree === 0) {
      return [
        depthRate[0]
          .mul(u[0])
          .mul(1 / 2)
          .sub(sum(loss))
          .sub(weight[0]),
      ];
    }

    const slopes = slopesOf(block, u);
    const stress = viscosity?.map((row) => slopes[0].map((xi, n) => dot(row, [xi, slopes[1][n]])));
    const flux = carried.map((values, direction) => {
      const advected = values.map((value, q) => value.mul(u[q]));
      return stress ? toPoints(stress[direction]).map((s, q) => advected[q].sub(s)) : advected;
    });
    const slopesAtPoints = slopes.map(toPoints);
    return weakForm(block, flux, 1 / 2, loss).map((weak, q) => {
      const advection = sum(carried.map((values, d) => values[q].mul(slopesAtPoints[d][q])));
      const skew = depthRate[q]
        .mul(u[q])
        .sub(advection)
        .mul(1 / 2);
      return weak.add(skew).sub(weight[q]);
    });
  };
  return [depthRate, dischargeRate(0), dischargeRate(1)];
}

/** The parts of the tensor 2hν along ∇ξ and ∇ζ, which turn derivatives along ξ and ζ into fluxes. */
function twiceViscosity(block: Block, coordinates: [Vector, Vector]): Vector[] {
  const viscosity = block.get(block.record.viscosity).mul(2);
  const stretch = block.get(block.record.stretch).unpack();
  const along = coordinates.map((slope) => dot(slope, stretch));
  const part = (i: number, j: number) =>
    dot(coordinates[i], coordinates[j]).add(along[i].mul(along[j])).mul(viscosity);
  return [
    [part(0, 0), part(0, 1)],
    [part(0, 1), part(1, 1)],
  ];
}
