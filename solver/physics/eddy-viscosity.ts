import { TINY, dot, vector, type Vector } from '../engine/wasm/algebra';
import type { Real } from '../engine/wasm/real';

/** The Elder model has 0.6 across the flow and 6 along it, by TELEMAC-2D's keyword dictionary. */
export const DEFAULT_EDDY_VISCOSITY = 0.6;
const ALONG_OVER_ACROSS = 10;

/** ν = C·u*·h, with u* = √c·|u| the shear velocity of a bed whose drag coefficient is c. */
export function eddyViscosity(coefficient: number, drag: Real, speed: Real, depth: Real): Real {
  return drag.sqrt().mul(speed).mul(depth).mul(coefficient);
}

/**
 * The w in the tensor ν·(I + w·wᵀ) that mixes more along the flow than across it.
 *
 * @param mostAdded the greatest viscosity that may be added along the flow
 */
export function stretchOf(velocity: Vector, viscosity: Real, mostAdded: Real): Vector {
  const added = mostAdded.div(viscosity.max(TINY)).min(ALONG_OVER_ACROSS - 1);
  const scale = added.div(dot(velocity, velocity).max(TINY)).sqrt();
  return vector((axis) => velocity[axis].mul(scale));
}

/** (I + w·wᵀ) times a vector. */
export function stretched(stretch: Vector, value: Vector): Vector {
  return vector((axis) => value[axis].add(stretch[axis].mul(dot(stretch, value))));
}

/**
 * One component of the flux −hν·∂u/∂n through an edge, by the incomplete interior penalty method.
 * The two cells see equal and opposite fluxes, so momentum is conserved.
 *
 * @param viscosity the lesser of the two cells' hν, so that deep water cannot fling a thin sheet
 * @param damping D of the scheme's own term ½D⟦u⟧, which is all the penalty that most edges need
 * @param jump the velocity inside less that outside
 * @param meanShear the mean of the two sides' derivatives along the outward normal
 */
export function viscousFlux(
  viscosity: Real,
  penalty: Real,
  damping: Real,
  jump: Real,
  meanShear?: Real,
): Real {
  const penalised = viscosity
    .mul(penalty)
    .sub(damping.mul(1 / 2))
    .max(0)
    .mul(jump);
  return meanShear ? penalised.sub(viscosity.mul(meanShear)) : penalised;
}

/**
 * The penalty of an edge between cells of the given inradii. Above degree 0 it is the least for
 * which the trace inequality proves that viscosity adds no energy. At degree 0 it is the whole
 * flux: one over the distance between the centroids, which lie about an inradius from the edge.
 */
export function viscousPenalty(degree: number, radius: number, otherRadius: number): number {
  if (degree === 0) return 1 / (radius + otherRadius);
  return ((degree * (degree + 1)) / 16) * (1 / radius + 1 / otherRadius);
}

/** In the time step, viscosity counts as a wave speed of this multiple of ν times the penalty. */
export const VISCOUS_STIFFNESS = [2, 6, 6];
