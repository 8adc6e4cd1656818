import type { Vector } from '../engine/wasm/algebra';
import type { Real } from '../engine/wasm/real';

/** Air at 15 °C over fresh water. */
const DENSITY_RATIO = 1.225 / 1000;

/** Drag is seen to level off in hurricanes, so Garratt's line ends here. */
const GREATEST_DRAG = 3.5e-3;

/** Garratt's (1977) drag coefficient, for the wind's speed at 10 m in m/s. */
function windDrag(speed: number): number {
  return Math.min(GREATEST_DRAG, (0.75 + 0.067 * speed) * 1e-3);
}

/** τ/ρ = (ρₐ/ρ)·C_d·|W|·W. This is the factor on W. */
export function windStressFactor(speed: number, drag = windDrag(speed)): number {
  return DENSITY_RATIO * drag * speed;
}

/** The stress fades in water shallower than `fullDepth`, or it would fling a film at any speed. */
export function windForce([x, y]: Vector, depth: Real, fullDepth: number): Vector {
  const share = depth.mul(1 / fullDepth).min(1);
  return [x.mul(share), y.mul(share)];
}
