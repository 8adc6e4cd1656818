/** `envelopes.bin`: a mark, the time and the wet depth, then each array of `Envelopes`. */
import { littleEndian } from '../formats/write/bytes';
import {
  CELL_ENVELOPES,
  emptyEnvelopes,
  NODAL_ENVELOPES,
  type Envelopes,
} from '../model/envelopes';
import { damagedRunFile } from './folder';
import type { FrameShape } from './frame-file';

const MARK = 'FRESHENV';
const HEADER_BYTES = 24;

export const envelopeArrays = (envelopes: Envelopes) =>
  [...NODAL_ENVELOPES, ...CELL_ENVELOPES].map((name) => littleEndian(envelopes[name]));

export function encodeEnvelopes(envelopes: Envelopes): Uint8Array[] {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MARK, 'latin1');
  header.writeDoubleLE(envelopes.time, 8);
  header.writeDoubleLE(envelopes.wetDepth, 16);
  return [header, ...envelopeArrays(envelopes)];
}

/** @throws InputError */
export function decodeEnvelopes(bytes: Buffer, shape: FrameShape, file: string): Envelopes {
  const envelopes = emptyEnvelopes(shape.cells, shape.nodesPerCell, 0);
  const arrays = envelopeArrays(envelopes);
  const due = arrays.reduce((total, { length }) => total + length, HEADER_BYTES);
  if (bytes.length !== due || bytes.toString('latin1', 0, MARK.length) !== MARK) {
    throw damagedRunFile(file, `It does not hold the ${due} bytes of this run's envelopes.`);
  }
  let offset = HEADER_BYTES;
  for (const array of arrays) array.set(bytes.subarray(offset, (offset += array.length)));
  return { ...envelopes, time: bytes.readDoubleLE(8), wetDepth: bytes.readDoubleLE(16) };
}
