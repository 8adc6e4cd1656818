/**
 * Flow over a broad-crested weir. With H the energy head upstream and h the level downstream, both
 * above the crest, a metre of it passes
 *
 *     q = C·H^(3/2)                 while h ≤ ⅔H (free),
 *     q = C·(3√3/2)·h·√(H − h)      above that (drowned).
 *
 * At the usual C these are critical flow on the crest, and Bernoulli's q = h·√(2g(H − h)).
 */
import { greatestOutflow, type EdgeWater } from './boundary';
import { fallingRoot } from './roots';

/** (2/3)^(3/2)·√g in √m/s: the coefficient of a crest with no loss. */
export const BROAD_CRESTED = 1.705;

const DROWNED = (3 * Math.sqrt(3)) / 2;

function weirDischarge(coefficient: number, head: number, tailwater: number): number {
  if (head <= 0 || head <= tailwater) return 0;
  if (tailwater <= (2 / 3) * head) return coefficient * head * Math.sqrt(head);
  return coefficient * DROWNED * tailwater * Math.sqrt(head - tailwater);
}

/** A point of a weir: the crest's height above the bed, and that of a breach over a share of it. */
export interface Sill {
  height: number;
  breachHeight: number;
  breachShare: number;
}

/**
 * Solves the weir's equation together with the waves that the flow sends into the water on both
 * sides. The drowned equation alone has an infinite slope at equal levels and would chatter; this
 * flux is never stiffer than an open edge's, and in steady flow it is the equation's.
 */
export class WeirFlow {
  private readonly lossless: number;
  private sill!: Sill;
  private impedance = 0;
  /** The depths on the two sides if the weir were shut. */
  private upstream = 0;
  private downstream = 0;

  constructor(
    private readonly coefficient: number,
    private readonly gravity: number,
  ) {
    this.lossless = Math.sqrt(2 * gravity) / DROWNED;
  }

  /** In m²/s from the first side to the second. Each side's speed is towards the weir. */
  discharge(first: EdgeWater, second: EdgeWater, sill: Sill): number {
    const deeper = Math.max(first.depth, second.depth);
    if (deeper <= (sill.breachShare > 0 ? sill.breachHeight : sill.height)) return 0;
    this.sill = sill;
    this.impedance = Math.sqrt(this.gravity * deeper);
    const shutFirst = first.depth * (1 + first.speed / this.impedance);
    const shutSecond = second.depth * (1 + second.speed / this.impedance);
    const forwards = shutFirst >= shutSecond;
    this.upstream = Math.max(shutFirst, shutSecond);
    this.downstream = Math.min(shutFirst, shutSecond);
    const most = greatestOutflow(forwards ? first : second, this.gravity);
    return (forwards ? 1 : -1) * fallingRoot(this.residual, 0, most);
  }

  /** In squares, which are nearly linear at equal levels. Water that would run back counts too. */
  private readonly residual = (discharge: number): number => {
    const { height, breachHeight, breachShare } = this.sill;
    const depth = this.upstream - discharge / this.impedance;
    const tailwater = this.downstream + discharge / this.impedance;
    if (!(depth > 0)) return -(discharge ** 2);
    const speed = discharge / depth;
    let passed = (1 - breachShare) * this.over(height, depth, speed, tailwater);
    if (breachShare > 0) passed += breachShare * this.over(breachHeight, depth, speed, tailwater);
    return passed * Math.abs(passed) - discharge ** 2;
  };

  private over(height: number, depth: number, speed: number, tailwater: number): number {
    const { coefficient } = this;
    // On a very low sill, a coefficient above the lossless one would let a current drive itself.
    const gain = Math.max(1, ((depth - height) * coefficient) / (depth * this.lossless));
    const head = depth - height + (speed / gain) ** 2 / (2 * this.gravity);
    const behind = tailwater - height;
    return weirDischarge(coefficient, head, behind) - weirDischarge(coefficient, behind, head);
  }
}
