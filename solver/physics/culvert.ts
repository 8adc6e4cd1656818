/**
 * A culvert by FHWA's HDS-5, "Hydraulic Design of Highway Culverts": the headwater that a discharge
 * needs is the higher of those of inlet control (appendix A) and of outlet control (chapter 3).
 */
import type { Barrel, BoxInlet, Culvert, PipeInlet } from '../model/structure';
import { lookUp } from './series';

/** K, M, c and Y of table A.1, the factor on the barrel's slope, and kₑ of table C.2. */
export interface Inlet {
  K: number;
  M: number;
  c: number;
  Y: number;
  slopeFactor: number;
  entranceLoss: number;
}

const inlet = (K: number, M: number, c: number, Y: number, entranceLoss: number): Inlet => ({
  K,
  M,
  c,
  Y,
  slopeFactor: -0.5,
  entranceLoss,
});

const INLETS: { pipe: Record<PipeInlet, Inlet>; box: Record<BoxInlet, Inlet> } = {
  pipe: {
    squareHeadwall: inlet(0.0098, 2, 0.0398, 0.67, 0.5),
    grooveHeadwall: inlet(0.0018, 2, 0.0292, 0.74, 0.2),
    grooveProjecting: inlet(0.0045, 2, 0.0317, 0.69, 0.2),
    metalHeadwall: inlet(0.0078, 2, 0.0379, 0.69, 0.5),
    metalMitred: { ...inlet(0.021, 1.33, 0.0463, 0.75, 0.7), slopeFactor: 0.7 },
    metalProjecting: inlet(0.034, 1.5, 0.0553, 0.54, 0.9),
  },
  box: {
    flaredWingwalls: inlet(0.026, 1, 0.0347, 0.81, 0.4),
    squareHeadwall: inlet(0.061, 0.75, 0.04, 0.8, 0.5),
    parallelWingwalls: inlet(0.061, 0.75, 0.0423, 0.82, 0.7),
  },
};

/** Kᵤ, which turns Q/(A√D) into the manual's feet. */
const TO_FEET = 1.811;

/** The values of Kᵤ·Q/(A√D) up to which the inlet is a weir, and from which it is an orifice. */
const UNSUBMERGED = 3.5;
const SUBMERGED = 4;

/** The manual's full-barrel method holds from the second of these HW/D, and fails below the first. */
const PART_FULL = 0.75;
const FULL = 1.2;

const TABLE_ROWS = 400;

const heightOf = (barrel: Barrel) => (barrel.shape === 'pipe' ? barrel.diameter : barrel.height);

/** Half the angle that water of this depth spans at a pipe's axis. */
const wetAngle = (diameter: number, depth: number) => Math.acos(1 - (2 * depth) / diameter);

function flowArea(barrel: Barrel, depth: number): number {
  if (barrel.shape === 'box') return barrel.width * depth;
  const angle = wetAngle(barrel.diameter, depth);
  return (barrel.diameter ** 2 / 4) * (angle - Math.sin(2 * angle) / 2);
}

function surfaceWidth(barrel: Barrel, depth: number): number {
  return barrel.shape === 'box' ? barrel.width : 2 * Math.sqrt(depth * (barrel.diameter - depth));
}

/** A box's roof is wetted over the last twentieth of its height, so that the flow has no jump. */
function wetPerimeter(barrel: Barrel, depth: number): number {
  if (barrel.shape === 'pipe') return barrel.diameter * wetAngle(barrel.diameter, depth);
  const roof = Math.max(0, 20 * (depth / barrel.height) - 19);
  return barrel.width * (1 + roof) + 2 * depth;
}

export class CulvertRating {
  private readonly inlet: Inlet;
  private readonly height: number;
  private readonly area: number;
  /** Critical depth in one barrel against the square root of its discharge. */
  private readonly criticalDepths: Float64Array;
  private readonly rootDischarges: Float64Array;

  constructor(
    private readonly culvert: Omit<Culvert, 'type' | 'name' | 'from' | 'to' | 'flap'>,
    private readonly gravity: number,
  ) {
    const { barrel } = culvert;
    this.inlet = barrel.shape === 'pipe' ? INLETS.pipe[barrel.inlet] : INLETS.box[barrel.inlet];
    this.height = heightOf(barrel);
    this.area = flowArea(barrel, this.height);
    this.criticalDepths = Float64Array.from(
      { length: TABLE_ROWS },
      (_, row) => this.height * (row / (TABLE_ROWS - 0.999)) ** 2,
    );
    this.rootDischarges = this.criticalDepths.map(
      (depth) =>
        depth && ((gravity * flowArea(barrel, depth) ** 3) / surfaceWidth(barrel, depth)) ** 0.25,
    );
  }

  /** A discharge that the culvert cannot exceed, with the water at this level at end 0 or 1. */
  ceiling(end: number, level: number): number {
    const { barrel, barrels, inverts } = this.culvert;
    const head = level - inverts[end];
    if (head <= 0) return 0;
    const area = flowArea(barrel, Math.min(head, this.height));
    return barrels * area * Math.sqrt(2 * this.gravity * head);
  }

  /** By how much the level at the end where the water enters is higher than this discharge needs. */
  spareHead(end: number, discharge: number, level: number, tailLevel: number): number {
    const { inverts, barrels, length } = this.culvert;
    const flow = discharge / barrels;
    const headwater = level - inverts[end];
    const fall = inverts[end] - inverts[1 - end];
    const tailwater = tailLevel - inverts[1 - end];
    const outlet = this.outletControl(flow, headwater, tailwater) - fall;
    return headwater - Math.max(this.inletControl(flow, fall / length), outlet);
  }

  private criticalDepth(flow: number): number {
    return lookUp(this.rootDischarges, this.criticalDepths, Math.sqrt(flow));
  }

  private velocityHead(flow: number, depth: number): number {
    return flow > 0 ? (flow / flowArea(this.culvert.barrel, depth)) ** 2 / (2 * this.gravity) : 0;
  }

  /**
   * With x = Kᵤ·Q/(A√D), HW/D is H_c/D + K·x^M + Kₛ·S for a weir and c·x² + Y + Kₛ·S for an orifice,
   * and linear in between.
   */
  private inletControl(flow: number, slope: number): number {
    const { height } = this;
    const { K, M, c, Y, slopeFactor } = this.inlet;
    const scale = TO_FEET / (this.area * Math.sqrt(height));
    const intensity = scale * flow;
    const asWeir = Math.min(intensity, UNSUBMERGED);
    const critical = this.criticalDepth(asWeir / scale);
    const weir =
      (critical + this.velocityHead(asWeir / scale, critical)) / height + K * asWeir ** M;
    const orifice = c * Math.max(intensity, SUBMERGED) ** 2 + Y;
    const submerged = Math.min(1, (intensity - asWeir) / (SUBMERGED - UNSUBMERGED));
    const level = weir + submerged * (orifice - weir);
    // The slope's term may not draw water from below the invert.
    return height * Math.max(level + slopeFactor * slope, level / 2);
  }

  /**
   * Above the outlet's invert: h₀ + (kₒ + kₑ + 2g·n²·L/R^(4/3))·V²/2g, with h₀ the higher of the
   * tailwater and (d_c + D)/2. In a barrel that is part full, h₀ falls to critical depth, and the
   * losses are those of the sections that are wet.
   */
  private outletControl(flow: number, headwater: number, tailwater: number): number {
    const { height, gravity } = this;
    const { barrel, length, manning, exitLoss = 1 } = this.culvert;
    const { entranceLoss = this.inlet.entranceLoss } = this.culvert;
    const full = Math.min(1, Math.max(0, (headwater / height - PART_FULL) / (FULL - PART_FULL)));
    const critical = this.criticalDepth(flow);
    const control = Math.max(tailwater, critical + (full * (height - critical)) / 2);
    if (!(flow > 0)) return control;
    const open = Math.min(height, Math.max(tailwater, critical));
    const exit = Math.min(height, open + full * (height - open));
    const mean = (exit + Math.min(height, Math.max(headwater, critical))) / 2;
    const radius = flowArea(barrel, mean) / wetPerimeter(barrel, mean);
    const friction = (2 * gravity * manning ** 2 * length) / radius ** (4 / 3);
    return (
      control +
      exitLoss * this.velocityHead(flow, exit) +
      (entranceLoss + friction) * this.velocityHead(flow, mean)
    );
  }
}
