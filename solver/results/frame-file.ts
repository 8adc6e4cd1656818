import type { Frame } from '../model/simulation';
import { withFile } from './durable';
import { damagedRunFile } from './folder';

/**
 * `frames.bin` is one record a frame, only ever appended to. A record is a header (a mark, the count
 * of stored cells, the time), a bit a cell for "stored" and another for "troubled", and then depth,
 * u and v at the nodes of the stored cells. Cells whose values are all zero are not stored.
 */

export interface FrameShape {
  cells: number;
  nodesPerCell: number;
}

export interface FrameEntry {
  time: number;
  offset: number;
  bytes: number;
}

/** "FRAM", as a little-endian integer. */
const MARK = 0x4d415246;
const HEADER_BYTES = 16;

const maskBytes = (cells: number) => 4 * Math.ceil(cells / 32);
const hasBit = (mask: Uint8Array, cell: number) => (mask[cell >> 3] >> (cell & 7)) & 1;
const setBit = (mask: Uint8Array, cell: number) => (mask[cell >> 3] |= 1 << (cell & 7));

const BITS_SET = Uint8Array.from(
  { length: 256 },
  (_, byte) => byte.toString(2).replaceAll('0', '').length,
);

const gone = (file: string, { time }: FrameEntry) =>
  damagedRunFile(file, `The frame at ${time} s is no longer there.`);

function recordBytes({ cells, nodesPerCell }: FrameShape, storedCells: number): number {
  return HEADER_BYTES + 2 * maskBytes(cells) + 12 * nodesPerCell * storedCells;
}

function sections(record: ArrayBuffer, cells: number) {
  const mask = maskBytes(cells);
  return {
    header: new DataView(record, 0, HEADER_BYTES),
    stored: new Uint8Array(record, HEADER_BYTES, mask),
    troubled: new Uint8Array(record, HEADER_BYTES + mask, mask),
    values: new Float32Array(record, HEADER_BYTES + 2 * mask),
  };
}

export function encodeFrame(frame: Frame, shape: FrameShape): Uint8Array {
  const { cells, nodesPerCell } = shape;
  const { depth, u, v } = frame;
  const wetCells = new Int32Array(cells);
  let count = 0;
  for (let cell = 0; cell < cells; cell++) {
    for (let node = cell * nodesPerCell; node < (cell + 1) * nodesPerCell; node++) {
      if (depth[node] === 0 && u[node] === 0 && v[node] === 0) continue;
      wetCells[count++] = cell;
      break;
    }
  }

  const record = new ArrayBuffer(recordBytes(shape, count));
  const { header, stored, troubled, values } = sections(record, cells);
  header.setUint32(0, MARK, true);
  header.setUint32(4, count, true);
  header.setFloat64(8, frame.time, true);
  for (let cell = 0; cell < cells; cell++) if (frame.troubled[cell]) setBit(troubled, cell);
  for (let i = 0; i < count; i++) setBit(stored, wetCells[i]);
  let next = 0;
  for (const variable of [depth, u, v]) {
    for (let i = 0; i < count; i++) {
      const first = wetCells[i] * nodesPerCell;
      for (let node = first; node < first + nodesPerCell; node++) values[next++] = variable[node];
    }
  }
  return new Uint8Array(record);
}

function decodeFrame(
  record: ArrayBuffer,
  time: number,
  { cells, nodesPerCell }: FrameShape,
): Frame {
  const { stored, troubled, values } = sections(record, cells);
  let next = 0;
  const spread = () => {
    const variable = new Float32Array(cells * nodesPerCell);
    for (let cell = 0; cell < cells; cell++) {
      if (!hasBit(stored, cell)) continue;
      const first = cell * nodesPerCell;
      for (let node = first; node < first + nodesPerCell; node++) variable[node] = values[next++];
    }
    return variable;
  };
  const flags = new Uint8Array(cells).map((_, cell) => hasBit(troubled, cell));
  return { time, depth: spread(), u: spread(), v: spread(), troubled: flags };
}

/** The finished frames from `offset` on. A last one that was cut short is left out. */
export function scanFrames(file: string, shape: FrameShape, offset: number): Promise<FrameEntry[]> {
  return withFile(file, 'r', async (handle) => {
    const { size } = await handle.stat();
    const header = new DataView(new ArrayBuffer(HEADER_BYTES));
    const entries: FrameEntry[] = [];
    while (offset + HEADER_BYTES <= size) {
      await handle.read(header, 0, HEADER_BYTES, offset);
      const bytes = recordBytes(shape, header.getUint32(4, true));
      if (header.getUint32(0, true) !== MARK || offset + bytes > size) break;
      entries.push({ time: header.getFloat64(8, true), offset, bytes });
      offset += bytes;
    }
    return entries;
  });
}

export function readFrame(file: string, shape: FrameShape, entry: FrameEntry): Promise<Frame> {
  return withFile(file, 'r', async (handle) => {
    const record = new DataView(new ArrayBuffer(entry.bytes));
    const { bytesRead } = await handle.read(record, 0, entry.bytes, entry.offset);
    const same =
      bytesRead === entry.bytes &&
      recordBytes(shape, record.getUint32(4, true)) === entry.bytes &&
      record.getFloat64(8, true) === entry.time;
    if (!same) throw gone(file, entry);
    return decodeFrame(record.buffer, entry.time, shape);
  });
}

/** Depth, then u, then v at one cell's nodes. It reads only the mask and those values. */
export function readCell(
  file: string,
  { cells, nodesPerCell }: FrameShape,
  entry: FrameEntry,
  cell: number,
): Promise<Float32Array> {
  return withFile(file, 'r', async (handle) => {
    const head = Buffer.alloc(HEADER_BYTES + (cell >> 3) + 1);
    await handle.read(head, 0, head.length, entry.offset);
    if (head.readUInt32LE(0) !== MARK || head.readDoubleLE(8) !== entry.time)
      throw gone(file, entry);
    const stored = head.subarray(HEADER_BYTES);
    const values = new Float32Array(3 * nodesPerCell);
    if (!hasBit(stored, cell)) return values;
    let rank = 0;
    for (let byte = 0; byte < cell >> 3; byte++) rank += BITS_SET[stored[byte]];
    rank += BITS_SET[stored[cell >> 3] & ((1 << (cell & 7)) - 1)];
    const [first, bytes] = [entry.offset + HEADER_BYTES + 2 * maskBytes(cells), 4 * nodesPerCell];
    for (let part = 0; part < 3; part++) {
      const position = first + (part * head.readUInt32LE(4) + rank) * bytes;
      await handle.read(new Uint8Array(values.buffer), part * bytes, bytes, position);
    }
    return values;
  });
}
