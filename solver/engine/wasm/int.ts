import { Value, type Code, type Operand } from './code';
import { I32, unsigned } from './encoding';

export type IntLike = Int | number;

const operand = (value: IntLike): Operand => (typeof value === 'number' ? { int: value } : value);

/** An unsigned 32-bit integer: an index, an address or a condition. */
export class Int extends Value {
  readonly type = I32;

  static of(code: Code, value: number): Int {
    return new Int(code, code.pure(I32, [], { int: value }));
  }

  private binary(opcode: number, other: IntLike): Int {
    return new Int(this.code, this.code.pure(I32, [opcode], this, operand(other)));
  }

  add = (other: IntLike) => this.binary(0x6a, other);
  sub = (other: IntLike) => this.binary(0x6b, other);
  mul = (other: IntLike) => this.binary(0x6c, other);
  and = (other: IntLike) => this.binary(0x71, other);
  or = (other: IntLike) => this.binary(0x72, other);
  shiftLeft = (bits: IntLike) => this.binary(0x74, bits);
  shiftRight = (bits: IntLike) => this.binary(0x76, bits);
  eq = (other: IntLike) => this.binary(0x46, other);
  ne = (other: IntLike) => this.binary(0x47, other);
  lt = (other: IntLike) => this.binary(0x49, other);
  ge = (other: IntLike) => this.binary(0x4f, other);

  /** `then` if this is not zero, else `otherwise`. */
  choose(then: IntLike, otherwise: IntLike): Int {
    return new Int(this.code, this.code.pure(I32, [0x1b], operand(then), operand(otherwise), this));
  }

  private access(opcode: number[], offset: number, ...operands: Operand[]): Int {
    const instruction = [...opcode, 2, ...unsigned(offset)];
    return new Int(this.code, this.code.read(I32, instruction, this, ...operands));
  }

  /** The integer at this address plus `offset`. The methods below address memory likewise. */
  load(offset: number): Int {
    return this.access([0x28], offset);
  }

  store(offset: number, value: IntLike): void {
    this.code.effect([0x36, 2, ...unsigned(offset)], this, operand(value));
  }

  atomicLoad(offset: number): Int {
    return this.access([0xfe, 0x10], offset);
  }

  atomicAdd(offset: number, amount: IntLike): void {
    this.access([0xfe, 0x1e], offset, operand(amount));
  }

  /** Stores `replacement` if `expected` is there, and tells whether it was. */
  atomicReplace(offset: number, expected: Int, replacement: Int): Int {
    return this.access([0xfe, 0x48], offset, expected, replacement).eq(expected);
  }
}
