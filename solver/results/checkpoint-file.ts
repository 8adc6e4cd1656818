/**
 * `checkpoint.bin`: a mark, the length of a JSON header, that header, the portable state and its
 * SHA-256, and then the engine's exact state and its SHA-256.
 */
import { createHash } from 'node:crypto';
import { open, type FileHandle } from 'node:fs/promises';
import { littleEndian } from '../formats/write/bytes';
import { InputError } from '../input-error';
import { emptyEnvelopes } from '../model/envelopes';
import type { PortableState, Simulation } from '../model/simulation';
import { envelopeArrays } from './envelope-file';
import type { FrameShape } from './frame-file';

/** The files that a run appends to. */
export const GROWING_FILES = ['frames', 'gauges', 'flows', 'diagnostics'] as const;
export type FileSizes = Record<(typeof GROWING_FILES)[number], number>;

/** How far the results had been written. */
export interface Bookmark {
  /** The count of output times that were done, and of frames among them. */
  outputs: number;
  frames: number;
  sizes: FileSizes;
  /** The time and the volumes of the last row of flows.csv. */
  lastRow: { time: number; volumes: number[] };
  initialVolume: number;
  solverSeconds: number;
  warnings: string[];
}

interface Header extends Pick<PortableState, 'time' | 'tally' | 'passed'>, FrameShape {
  bookmark: Bookmark;
  wetDepth: number;
  arrays: { name: string; length: number }[];
  exact?: { fingerprint: string; objects: unknown };
}

const MARK = 'FRESHCHK';
const PREFIX_BYTES = 12;
const DIGEST_BYTES = 32;
/** No read or write may reach 2 GB. */
const CHUNK_BYTES = 2 ** 24;

function* chunksOf(parts: Uint8Array[]): Generator<Uint8Array> {
  for (const part of parts) {
    for (let at = 0; at < part.length; at += CHUNK_BYTES) yield part.subarray(at, at + CHUNK_BYTES);
  }
}

function* sealed(parts: Uint8Array[]): Generator<Uint8Array> {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(parts)) {
    hash.update(chunk);
    yield chunk;
  }
  yield hash.digest();
}

const portableParts = ({ envelopes, arrays }: PortableState) => [
  ...envelopeArrays(envelopes),
  ...Object.values(arrays).map(littleEndian),
];

/** Views of the live memory, not copies: the simulation must wait until they are written. */
export function* encodeCheckpoint(
  simulation: Simulation,
  bookmark: Bookmark,
): Generator<Uint8Array> {
  const state = simulation.save();
  const exact = simulation.exact?.();
  const { envelopes, arrays, ...accounts } = state;
  const header: Header = {
    ...accounts,
    bookmark,
    cells: envelopes.duration.length,
    nodesPerCell: envelopes.nodesPerCell,
    wetDepth: envelopes.wetDepth,
    arrays: Object.entries(arrays).map(([name, { length }]) => ({ name, length })),
    exact: exact && { fingerprint: exact.fingerprint, objects: exact.save() },
  };
  const json = Buffer.from(JSON.stringify(header));
  const prefix = Buffer.alloc(PREFIX_BYTES, MARK, 'latin1');
  prefix.writeUInt32LE(json.length, MARK.length);
  yield* sealed([prefix, json, ...portableParts(state)]);
  if (exact) yield* sealed(exact.memory);
}

/** Reads a file from its start, in sections that each end with their hash. */
class SealedReader {
  private hash = createHash('sha256');

  constructor(private readonly handle: FileHandle) {}

  async fill(...parts: Uint8Array[]): Promise<void> {
    for (const chunk of chunksOf(parts)) {
      for (let done = 0; done < chunk.length;) {
        const { bytesRead } = await this.handle.read(chunk, done, chunk.length - done, null);
        if (bytesRead === 0) throw new Error('it is cut short');
        done += bytesRead;
      }
      this.hash.update(chunk);
    }
  }

  async checkSeal(): Promise<void> {
    const [found, stored] = [this.hash.copy().digest(), Buffer.alloc(DIGEST_BYTES)];
    await this.fill(stored);
    if (!found.equals(stored)) throw new Error('its checksum is wrong');
    this.hash = createHash('sha256');
  }
}

async function readPortable(reader: SealedReader, size: number) {
  const prefix = Buffer.alloc(PREFIX_BYTES);
  await reader.fill(prefix);
  const length = prefix.readUInt32LE(MARK.length);
  if (prefix.toString('latin1', 0, MARK.length) !== MARK || length > size) {
    throw new Error('it does not begin as one');
  }
  const json = Buffer.alloc(length);
  await reader.fill(json);
  const header: Header = JSON.parse(json.toString());
  const { time, tally, passed, cells, nodesPerCell, wetDepth } = header;
  const state: PortableState = {
    time,
    tally,
    passed,
    envelopes: { ...emptyEnvelopes(cells, nodesPerCell, wetDepth), time },
    arrays: Object.fromEntries(
      header.arrays.map(({ name, length }) => [name, new Float64Array(length)]),
    ),
  };
  await reader.fill(...portableParts(state));
  await reader.checkSeal();
  return { header, state };
}

/**
 * Brings a new simulation to the checkpoint. `exact` is false if another engine wrote it, so that
 * only its portable state could be used.
 *
 * @throws InputError if the file is damaged.
 */
export async function loadCheckpoint(
  file: string,
  simulation: Simulation,
): Promise<{ bookmark: Bookmark; exact: boolean }> {
  const handle = await open(file);
  const damaged = ({ message }: Error) => {
    throw new InputError({
      file,
      problem: `The checkpoint is damaged (${message}).`,
      remedy: 'Copy the folder again, or run the project from the start.',
    });
  };
  try {
    const reader = new SealedReader(handle);
    const { header, state } = await readPortable(reader, (await handle.stat()).size).catch(damaged);
    const exact = simulation.exact?.();
    if (!exact || exact.fingerprint !== header.exact?.fingerprint) {
      simulation.restore(state);
      return { bookmark: header.bookmark, exact: !exact };
    }
    await reader
      .fill(...exact.memory)
      .then(() => reader.checkSeal())
      .catch(damaged);
    exact.restore(header.exact.objects);
    return { bookmark: header.bookmark, exact: true };
  } finally {
    await handle.close();
  }
}
