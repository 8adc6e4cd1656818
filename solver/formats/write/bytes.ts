/** Typed arrays as bytes. Freshet runs only on little-endian machines, as WebAssembly assumes. */
export type Numbers = Int32Array | Float32Array | Float64Array;

export function littleEndian(array: ArrayBufferView): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

export function bigEndian(array: Numbers): Buffer {
  const copy = Buffer.from(littleEndian(array));
  return array.BYTES_PER_ELEMENT === 8 ? copy.swap64() : copy.swap32();
}

export const bigIntegers = (...values: number[]) => bigEndian(Int32Array.from(values));
