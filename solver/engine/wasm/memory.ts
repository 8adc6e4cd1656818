import { V128, unsigned } from './encoding';
import type { Int } from './int';
import { Mask, Real, simd } from './real';

/** An address for each cell of a block. */
export type Lanes = readonly [Int, Int];

const access = (opcode: number, offset: number, ...lane: number[]) =>
  simd(opcode, 0, ...unsigned(offset), ...lane);

function read(instruction: number[], address: Int, ...operands: Real[]): Real {
  return new Real(address.code, address.code.read(V128, instruction, address, ...operands));
}

/** Two doubles that lie side by side. */
export function load(address: Int, offset: number): Real {
  return read(access(0, offset), address);
}

export function loadMask(address: Int, offset: number): Mask {
  return new Mask(address.code, load(address, offset).local);
}

export function store(address: Int, offset: number, value: Real | Mask): void {
  address.code.effect(access(11, offset), address, value);
}

/** One double, for both cells. */
export function loadSplat(address: Int, offset: number): Real {
  return read(access(10, offset), address);
}

/** Two doubles, each from its own address. */
export function gather([first, second]: Lanes, offset: number): Real {
  return read(access(87, offset, 1), second, read(access(93, offset), first));
}

export function scatter(lanes: Lanes, offset: number, value: Real): void {
  lanes.forEach((address, lane) => address.code.effect(access(91, offset, lane), address, value));
}

/** Two single-precision numbers that lie side by side. */
export function loadSingles(address: Int, offset: number): Real {
  return read([...access(93, offset), ...simd(95)], address);
}

export function storeSingles(address: Int, offset: number, value: Real): void {
  address.code.effect([...simd(94), ...access(91, offset, 0)], address, value);
}

/** The first cell's value, in single precision. */
export function storeSingle(address: Int, offset: number, value: Real): void {
  address.code.effect([...simd(94), ...access(90, offset, 0)], address, value);
}

/** One single-precision number, for both cells. */
export function loadSingleSplat(address: Int, offset: number): Real {
  return read([...access(9, offset), ...simd(95)], address);
}
