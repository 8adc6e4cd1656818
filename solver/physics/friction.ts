import { TINY, inverseCubeRoot, norm, vector, type Vector } from '../engine/wasm/algebra';
import type { Real } from '../engine/wasm/real';

/** Manning's law: the bed's stress over the density is c·|u|·u, with c = g·n²/h^(1/3). */
export function dragCoefficient(roughness: Real, depth: Real): Real {
  return roughness.mul(inverseCubeRoot(depth.max(TINY), 2));
}

/** k in the friction term −k·|m|·m of the discharge's equation. `roughness` is g·n². */
export function resistance(roughness: Real, depth: Real): Real {
  const root = inverseCubeRoot(depth.max(TINY), 2);
  return root.square().mul(root).square().mul(root.mul(roughness));
}

/**
 * The discharge after friction has acted for a time Δt, by the implicit Euler rule:
 *
 *     m ← 2m / (1 + √(1 + 4Δt·k·|m|))
 *
 * It never reverses the flow, and a balance of friction and slope does not depend on the step.
 */
export function afterFriction(discharge: Vector, resistanceTimesStep: Real): Vector {
  const kept = keptByFriction(discharge, resistanceTimesStep);
  return vector((axis) => discharge[axis].mul(kept));
}

/** The share of the discharge that is left. */
export function keptByFriction(discharge: Vector, resistanceTimesStep: Real): Real {
  const rate = resistanceTimesStep.mul(norm(discharge));
  return rate
    .add(1 / 4)
    .sqrt()
    .add(1 / 2)
    .inverse();
}
