/**
 * Decodes the tiles or strips of one band of a TIFF. The geotiff library parses the directory and
 * unpacks rarer codecs. Predictors are undone here, since it gets them wrong in big-endian files.
 */
import { inflateSync } from 'node:zlib';
import type { GeoTIFFImage, getDecoder } from 'geotiff';
import { InputError } from '../../input-error';
import { damaged, type OpenFile } from '../files';

const MAX_BLOCK_BYTES = 2 ** 29;
/** An uncompressed strip, which may be the whole image, is read in pieces of about this size. */
const PIECE_BYTES = 2 ** 20;

const COMPRESSIONS: Partial<Record<number, string | null>> = {
  1: null,
  5: 'LZW',
  8: 'DEFLATE',
  32773: 'PACKBITS',
  32946: 'DEFLATE',
  34887: 'LERC',
  50000: 'ZSTD',
};

/** The codes of the compression that may lie around LERC: none, Deflate and ZSTD. */
const LERC_WRAPPERS = [1, 8, 50000];

type Samples = ArrayLike<number>;

const SAMPLE_TYPES: Partial<Record<string, new (buffer: ArrayBuffer) => Samples>> = {
  UInt1: Uint8Array,
  UInt8: Uint8Array,
  UInt16: Uint16Array,
  UInt32: Uint32Array,
  Int8: Int8Array,
  Int16: Int16Array,
  Int32: Int32Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

export interface Blocks {
  width: number;
  height: number;
  /** From one pixel's sample to the next pixel's. */
  stride: number;
  /** Where the first pixel's is. */
  first: number;
  type: string;
  compression: string | null;
  predictor: number;
  /** Undefined for a block that a sparse file leaves out. */
  read(column: number, row: number): Promise<Samples | undefined>;
}

function swapBytes(bytes: Buffer, size: number): void {
  if (size === 2) bytes.swap16();
  if (size === 4) bytes.swap32();
  if (size === 8) bytes.swap64();
}

function accumulate(values: Uint8Array | Uint16Array | Uint32Array, row: number, stride: number) {
  for (let start = 0; start < values.length; start += row) {
    for (let i = start + stride; i < start + row; i++) values[i] += values[i - stride];
  }
}

/** Predictor 2: each sample is stored as its difference from the pixel to the west. */
function undoDifferences(buffer: ArrayBuffer, size: number, row: number, stride: number): void {
  if (size < 8) {
    const Words = size === 1 ? Uint8Array : size === 2 ? Uint16Array : Uint32Array;
    accumulate(new Words(buffer), row, stride);
    return;
  }
  const words = new BigUint64Array(buffer);
  for (let i = 0; i < words.length; i++) if (i % row >= stride) words[i] += words[i - stride];
}

/** Predictor 3: a row holds all its high bytes, then the next ones, each as a difference. */
function undoBytePlanes(bytes: Buffer, size: number, row: number, stride: number): void {
  accumulate(bytes, size * row, stride);
  const planes = new Uint8Array(size * row);
  for (let start = 0; start < bytes.length; start += planes.length) {
    planes.set(bytes.subarray(start, start + planes.length));
    for (let byte = 0; byte < size; byte++) {
      const plane = (size - 1 - byte) * row;
      for (let i = 0; i < row; i++) bytes[start + size * i + byte] = planes[plane + i];
    }
  }
}

/** A byte for each bit of a mask, whose rows start on whole bytes. */
function spreadBits(bytes: Buffer, width: number): Uint8Array {
  const rowBytes = Math.ceil(width / 8);
  return new Uint8Array((bytes.length / rowBytes) * width).map((_, pixel) => {
    const [row, col] = [Math.floor(pixel / width), pixel % width];
    return (bytes[row * rowBytes + (col >> 3)] >> (7 - (col & 7))) & 1;
  });
}

/** Whether a LERC 2 block counts fewer valid pixels in its header than it has. */
function lercHasHoles(block: Buffer): boolean {
  if (block.toString('latin1', 0, 6) !== 'Lerc2 ') return false;
  const version = block.readInt32LE(6);
  const size = version >= 3 ? 14 : 10;
  const valid = block.readInt32LE(size + (version >= 4 ? 12 : 8));
  return valid < block.readInt32LE(size) * block.readInt32LE(size + 4);
}

function unsupported(file: OpenFile, problem: string): InputError {
  const remedy = 'Convert it: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE.';
  return new InputError({ file: file.path, problem, remedy });
}

type Unpack = (packed: Buffer<ArrayBuffer>) => Uint8Array | Promise<Uint8Array>;

async function unpacker(
  file: OpenFile,
  code: number,
  blockBytes: number,
  parameters: Parameters<typeof getDecoder>[1] & { LercParameters?: ArrayLike<number> },
): Promise<Unpack> {
  const compression = COMPRESSIONS[code];
  if (compression === null) return (packed) => packed;
  if (compression === 'DEFLATE') {
    return (packed) =>
      inflateSync(packed, { maxOutputLength: MAX_BLOCK_BYTES, chunkSize: blockBytes + 64 });
  }
  if (compression === 'ZSTD') {
    // The streaming decoder that geotiff uses never returns from a damaged block.
    const zstd = new (await import('zstddec')).ZSTDDecoder();
    await zstd.init();
    return (packed) => zstd.decode(packed, blockBytes);
  }
  const plain = { ...parameters, LercParameters: [0, 0] };
  const decoder = await (await import('geotiff')).getDecoder(code, plain);
  const decode: Unpack = async (packed) => new Uint8Array(await decoder.decodeBlock(packed.buffer));
  if (compression !== 'LERC') return decode;
  const outer = LERC_WRAPPERS[parameters.LercParameters?.[1] ?? 0] ?? 1;
  const unwrap = await unpacker(file, outer, 2 * blockBytes + 1024, parameters);
  return async (packed) => {
    const block = Buffer.from(new Uint8Array(await unwrap(packed)).buffer);
    if (!lercHasHoles(block)) return decode(block);
    // The library drops the block's mask, and gives zeros for heights.
    throw unsupported(
      file,
      'It marks no data inside its LERC compression, where that is not read.',
    );
  };
}

export async function openBlocks(file: OpenFile, image: GeoTIFFImage, band = 0): Promise<Blocks> {
  const tags = image.fileDirectory;
  const size = image.getBitsPerSample() / 8;
  const type = `${['UInt', 'Int', 'Float'][image.getSampleFormat() - 1]}${8 * size}`;
  const SampleArray = SAMPLE_TYPES[type];
  if (!SampleArray)
    throw unsupported(file, `Its samples of ${8 * size} bits are of a kind not read.`);
  const code = Number((await tags.loadValue('Compression')) ?? 1);
  const compression = COMPRESSIONS[code];
  if (compression === undefined)
    throw unsupported(file, `Its compression (code ${code}) is not read.`);
  const predictor = compression === null ? 1 : Number((await tags.loadValue('Predictor')) ?? 1);

  const stride = image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1;
  const [width, storedHeight] = [image.getTileWidth(), image.getTileHeight()];
  const rowBytes = Math.ceil(width * stride * size);
  const inPieces = compression === null && !image.isTiled && storedHeight >= image.getHeight();
  const height = inPieces
    ? Math.min(storedHeight, Math.ceil(PIECE_BYTES / rowBytes))
    : storedHeight;
  if (!(rowBytes * height > 0 && rowBytes * height <= MAX_BLOCK_BYTES)) {
    throw unsupported(file, `Its blocks of ${width} × ${height} cells are empty or over 512 MB.`);
  }
  const list = async (name: 'Offsets' | 'ByteCounts') => {
    const stored = await tags.loadValue(image.isTiled ? `Tile${name}` : `Strip${name}`);
    return Array.from((stored ?? []) as ArrayLike<number>, Number);
  };
  const [offsets, lengths] = [await list('Offsets'), await list('ByteCounts')];
  const across = Math.ceil(image.getWidth() / width);
  const needed = across * Math.ceil(image.getHeight() / storedHeight);
  // Bands that are not interleaved have their blocks one after another.
  const [before, first] = stride === 1 ? [band * needed, 0] : [0, band];
  if (Math.min(offsets.length, lengths.length) < before + needed) {
    throw damaged(file.path, `Its size needs ${needed} blocks, but it lists ${offsets.length}.`);
  }
  if (offsets.some((offset, index) => offset + lengths[index] > file.size)) {
    throw damaged(file.path, `It is cut short at byte ${file.size}.`);
  }

  const parameters = {
    tileWidth: width,
    tileHeight: height,
    planarConfiguration: image.planarConfiguration,
    bitsPerSample: 8 * size,
    predictor: 1,
    LercParameters: await tags.loadValue('LercParameters'),
  };
  const unpack = await unpacker(file, code, rowBytes * height, parameters);

  async function read(column: number, row: number): Promise<Samples | undefined> {
    const index = before + (inPieces ? 0 : row * across + column);
    if (lengths[index] === 0) return undefined;
    const length = rowBytes * Math.min(height, image.getHeight() - row * height);
    const unpacked = inPieces
      ? file.read(offsets[index] + row * height * rowBytes, length)
      : await unpack(file.read(offsets[index], lengths[index]));
    if (unpacked.length < length) throw damaged(file.path, 'It is cut short.', `block ${index}`);
    const { buffer } = new Uint8Array(unpacked.subarray(0, length));
    const bytes = Buffer.from(buffer);
    if (size < 1) return spreadBits(bytes, width * stride);
    if (predictor === 3) undoBytePlanes(bytes, size, width * stride, stride);
    else if (!image.littleEndian && compression !== 'LERC') swapBytes(bytes, size);
    if (predictor === 2) undoDifferences(buffer, size, width * stride, stride);
    return SampleArray && new SampleArray(buffer);
  }
  return { width, height, stride, first, type, compression, predictor, read };
}
