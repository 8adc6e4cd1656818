import { Value, type Code, type Operand } from './code';
import { I32, V128, unsigned } from './encoding';
import { Int } from './int';

export type RealLike = Real | number;

const operand = (value: RealLike): Operand => (typeof value === 'number' ? { real: value } : value);

/** The bytes of a SIMD instruction. */
export const simd = (opcode: number, ...immediates: number[]) => [
  0xfd,
  ...unsigned(opcode),
  ...immediates,
];

const shuffleSingles = (...lanes: number[]) =>
  simd(13, ...lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)));

/** Two doubles, one for each cell of a block. */
export class Real extends Value {
  readonly type = V128;

  static of(code: Code, value: number): Real {
    return new Real(code, code.read(V128, [], { real: value }));
  }

  private apply(instruction: number[], ...operands: Operand[]): Real {
    return new Real(this.code, this.code.pure(V128, instruction, ...operands));
  }

  private compare(opcode: number, other: RealLike): Mask {
    return new Mask(this.code, this.code.pure(V128, simd(opcode), this, operand(other)));
  }

  add(other: RealLike): Real {
    return other === 0 ? this : this.apply(simd(240), this, operand(other));
  }

  sub(other: RealLike): Real {
    return this.apply(simd(241), this, operand(other));
  }

  mul(other: RealLike): Real {
    if (other === 2) return this.add(this);
    return other === 1 ? this : this.apply(simd(242), this, operand(other));
  }

  div(other: RealLike): Real {
    return this.apply(simd(243), this, operand(other));
  }

  /** `other − this`. */
  from(other: RealLike): Real {
    return this.apply(simd(241), operand(other), this);
  }

  /** `numerator / this`. */
  inverse(numerator: RealLike = 1): Real {
    return this.apply(simd(243), operand(numerator), this);
  }

  /** Like `max`, it keeps this value where either is NaN. */
  min(other: RealLike): Real {
    return this.apply(simd(246), this, operand(other));
  }

  max(other: RealLike): Real {
    return this.apply(simd(247), this, operand(other));
  }

  abs(): Real {
    return this.apply(simd(236), this);
  }

  neg(): Real {
    return this.apply(simd(237), this);
  }

  sqrt(): Real {
    return this.apply(simd(239), this);
  }

  floor(): Real {
    return this.apply(simd(117), this);
  }

  square(): Real {
    return this.mul(this);
  }

  /** The two cells' values, exchanged. */
  swapped(): Real {
    const bytes = Array.from({ length: 16 }, (_, index) => (index + 8) % 16);
    return this.apply(simd(13, ...bytes), this, this);
  }

  /** This and another value in single precision, each cell's two in the room of its double. */
  pack(other: Real): Real {
    const [first, second] = [this, other].map((value) => this.apply(simd(94), value));
    return this.apply(shuffleSingles(0, 4, 1, 5), first, second);
  }

  unpack(): [Real, Real] {
    const part = (index: number) =>
      this.apply(
        simd(95),
        this.apply(shuffleSingles(index, index + 2, index, index + 2), this, this),
      );
    return [part(0), part(1)];
  }

  /**
   * x^(−1/3) within 4%, for positive x. Read as an integer, a double is close to a linear function
   * of its logarithm, so a third of those bits is taken from a fixed pattern.
   */
  roughInverseCubeRoot(): Real {
    const bits = (high: number, low: number) =>
      new Float64Array(Uint32Array.of(low, high).buffer)[0];
    const leading = this.apply(simd(205), this, { int: 44 });
    const third = this.apply(simd(181), leading, { real: bits(0, 1365) });
    const shifted = this.apply(simd(203), third, { int: 32 });
    return this.apply(simd(209), { real: bits(0x553d9c00, 0) }, shifted);
  }

  eq(other: RealLike): Mask {
    return this.compare(71, other);
  }

  lt(other: RealLike): Mask {
    return this.compare(73, other);
  }

  gt(other: RealLike): Mask {
    return this.compare(74, other);
  }

  ge(other: RealLike): Mask {
    return this.compare(76, other);
  }
}

/** Two truth values, one for each cell of a block. */
export class Mask extends Value {
  readonly type = V128;

  /** From two conditions that are each 0 or 1. */
  static ofLanes([first, second]: readonly Int[]): Mask {
    const { code } = first;
    const signExtended = (condition: Int) => [0x20, ...unsigned(condition.mul(-1).local), 0xac];
    const instruction = [
      ...signExtended(first),
      ...simd(18),
      ...signExtended(second),
      ...simd(30, 1),
    ];
    return new Mask(code, code.pure(V128, instruction));
  }

  private apply(opcode: number, ...others: Mask[]): Mask {
    return new Mask(this.code, this.code.pure(V128, simd(opcode), this, ...others));
  }

  not(): Mask {
    return this.apply(77);
  }

  and(other: Mask): Mask {
    return this.apply(78, other);
  }

  andNot(other: Mask): Mask {
    return this.apply(79, other);
  }

  or(other: Mask): Mask {
    return this.apply(80, other);
  }

  choose(then: RealLike, otherwise: RealLike): Real {
    const { code } = this;
    if (otherwise === 0) return new Real(code, code.pure(V128, simd(78), operand(then), this));
    if (then === 0) return new Real(code, code.pure(V128, simd(79), operand(otherwise), this));
    return new Real(code, code.pure(V128, simd(82), operand(then), operand(otherwise), this));
  }

  /** Bit 0 for the first cell and bit 1 for the second. */
  bits(): Int {
    return new Int(this.code, this.code.pure(I32, simd(196), this));
  }

  /** Emits a branch that is taken if the mask holds for either cell. */
  ifAny(then: () => void): void {
    this.code.when(this.bits(), then);
  }
}
