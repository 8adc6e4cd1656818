/** What a cell shows its neighbours of eddy viscosity. */
import {
  VISCOUS_STIFFNESS,
  eddyViscosity,
  stretchOf,
  stretched,
} from '../../physics/eddy-viscosity';
import { dragCoefficient } from '../../physics/friction';
import { EDGES } from '../element';
import { MIXING_OF_CELL } from '../thresholds';
import { dot, greatest, multiply, norm } from '../wasm/algebra';
import { Variable } from '../wasm/code';
import { loadSingles } from '../wasm/memory';
import type { Real } from '../wasm/real';
import type { Block, MeanFlow } from './block';
import { slopesOf } from './rates';

/** At degree 0 it is left out where the scheme's own diffusion is the greater, as it nearly always is. */
function beyondDiffusion(block: Block, flow: MeanFlow, speed: Real, penalty: Real): Real {
  const { depth, celerity } = flow;
  const coefficient = block.features.eddyViscosity;
  const roughness = block.get(block.record.roughness);
  // ν·penalty against ½√(gh), with h^(5/6) bounded by the greater of h and 1 m.
  const most = roughness.mul(speed.mul(depth.max(1)).mul(penalty).square());
  const exceeds = most.mul((2 * coefficient) ** 2).gt(celerity.square());
  const acts = exceeds.andNot(block.getMask(block.record.shore));
  const viscosity = new Variable(block.real(0));
  acts.ifAny(() => {
    const drag = dragCoefficient(roughness, depth);
    viscosity.set(acts.choose(eddyViscosity(coefficient, drag, speed, depth), 0));
  });
  return viscosity.get();
}

/** Sets the viscosity for the coming step, and returns the wave speed that is as stiff. */
export function setViscosity(block: Block, flow: MeanFlow, radius: Real): Real {
  const { record, element, features } = block;
  const { depth, velocity, celerity, drag } = flow;
  const speed = norm(velocity);
  const penalty = greatest(record.penalty.map((field) => loadSingles(block.address, field)));
  const viscosity = drag
    ? block
        .getMask(record.shore)
        .choose(0, eddyViscosity(features.eddyViscosity, drag, speed, depth))
    : beyondDiffusion(block, flow, speed, penalty);
  block.set(record.viscosity, viscosity.mul(depth));
  const stiffness = viscosity.mul(penalty).mul(VISCOUS_STIFFNESS[element.degree]);
  if (element.degree === 0) return stiffness;
  const mostAdded = speed.add(celerity).mul(radius).mul(MIXING_OF_CELL);
  const stretch = stretchOf(velocity, viscosity, mostAdded);
  block.set(record.stretch, block.getMask(record.shore).choose(0, stretch[0].pack(stretch[1])));
  // The part along the flow acts in one direction of two.
  return stiffness.mul(
    dot(stretch, stretch)
      .mul(1 / 2)
      .add(1),
  );
}

/** The velocity's derivative on each edge, along the stretched outward normal. */
export function storeShear(block: Block, velocity: Real[][]): void {
  const { record, element } = block;
  const coordinates = block.coordinateSlopes();
  const slopes = velocity.map((points) => slopesOf(block, points));
  const stretch = block.get(record.stretch).unpack();
  for (const edge of EDGES) {
    const normal = stretched(stretch, block.normal(edge));
    const [xi, zeta] = coordinates.map((slope) => dot(slope, normal));
    const [u, v] = slopes.map(([alongXi, alongZeta]) => {
      const outward = alongXi.map((value, node) => value.mul(xi).add(alongZeta[node].mul(zeta)));
      return multiply(element.slopesToEdges[edge], outward);
    });
    record.edge.shear.forEach((field, e) => block.set(block.onEdge(edge, field), u[e].pack(v[e])));
  }
}
