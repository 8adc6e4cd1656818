/** GeoTIFF and BigTIFF, read by window: only the blocks that are asked for leave the disk. */
import { extname } from 'node:path';
import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { InputError } from '../../input-error';
import { readPrj } from '../crs/crs';
import { crsFromGeoKeys, type GeoKeys } from '../crs/geokeys';
import { companion, damaged, OpenFile, throughLibrary } from '../files';
import { readPlacement, type Affine } from './placement';
import { isNodataMark, type Raster, type Window } from './raster';
import { readBand, type Band } from './tiff-band';
import { openBlocks, type Blocks } from './tiff-blocks';
import { openTiff, SUBFILE, subfiles } from './tiff-file';

const MAX_SIDE = 2e6;
/** Decoded blocks are kept up to this many samples, since neighbouring windows share some. */
const CACHED_SAMPLES = 2 ** 25;
/** The values of ExtraSamples that mean transparency. */
const ALPHA = [1, 2];

function uprightGrid(path: string, affine: Affine, rows: number) {
  const [a, b, left, d, e, firstEdge] = affine;
  if (!affine.every(Number.isFinite)) throw damaged(path, 'Its position is not a number.');
  if (!(a > 0 && e !== 0) || Math.abs(b) + Math.abs(d) > 1e-9 * a) {
    const remedy = 'Resample it to a north-up grid with gdalwarp.';
    throw new InputError({ file: path, problem: 'Its grid is rotated or mirrored.', remedy });
  }
  const top = e < 0 ? firstEdge : firstEdge + e * rows;
  return { left, top, cellWidth: a, cellHeight: Math.abs(e), southUp: e > 0 };
}

function cached(blocks: Blocks): Blocks['read'] {
  const capacity = Math.max(1, CACHED_SAMPLES / (blocks.width * blocks.height * blocks.stride));
  const kept = new Map<string, Awaited<ReturnType<Blocks['read']>>>();
  return async (column, row) => {
    const key = `${column} ${row}`;
    if (kept.has(key)) return kept.get(key);
    for (const oldest of kept.keys()) {
      if (kept.size < capacity) break;
      kept.delete(oldest);
    }
    const samples = await blocks.read(column, row);
    kept.set(key, samples);
    return samples;
  };
}

/** @param flipRows the count of rows, if the file stores them from the south */
function windowReader(
  blocks: Blocks,
  { nodata, scale, offset }: Pick<Band, 'nodata' | 'scale' | 'offset'>,
  flipRows?: number,
): Raster['read'] {
  const { width, height, stride, first: sample } = blocks;
  const readBlock = cached(blocks);
  const mark = nodata ?? NaN;
  // In wider integers that value is a height, such as -32.768 m in millimetres.
  const lowest = blocks.type === 'Int16' ? -32768 : NaN;
  const copy = (
    from: ArrayLike<number>,
    at: number,
    to: Float64Array,
    start: number,
    end: number,
  ) => {
    for (let i = start; i < end; i++, at += stride) {
      const stored = from[at];
      const value = stored * scale + offset;
      to[i] = stored === mark || stored === lowest || isNodataMark(value) ? NaN : value;
    }
  };
  return async ({ col, row: northRow, cols, rows }: Window) => {
    const row = flipRows ? flipRows - northRow - rows : northRow;
    const values = new Float64Array(cols * rows);
    for (let top = row - (row % height); top < row + rows; top += height) {
      for (let left = col - (col % width); left < col + cols; left += width) {
        const samples = await readBlock(left / width, top / height);
        const [first, last] = [Math.max(left, col), Math.min(left + width, col + cols)];
        for (let j = Math.max(top, row); j < Math.min(top + height, row + rows); j++) {
          const start = (flipRows ? row + rows - 1 - j : j - row) * cols - col;
          const at = ((j - top) * width + first - left) * stride + sample;
          if (samples) copy(samples, at, values, start + first, start + last);
          else values.fill(NaN, start + first, start + last);
        }
      }
    }
    return values;
  };
}

/**
 * The band that is 0 where there is no data: a mask in the file or in a `.msk` file beside it, or an
 * alpha band. The values under it are as a rule zeros, which would pass for heights.
 *
 * @param files the raster's own, to which a `.msk` file is added
 */
async function openMask(files: OpenFile[], tiff: GeoTIFF, image: GeoTIFFImage) {
  const [file] = files;
  const whole = async (owner: OpenFile, mask: GeoTIFFImage) => {
    if (mask.getWidth() !== image.getWidth() || mask.getHeight() !== image.getHeight()) {
      throw damaged(owner.path, 'The mask is not of the size of its raster.');
    }
    return { blocks: await openBlocks(owner, mask), isBand: false };
  };
  const [inner] = await subfiles(tiff, SUBFILE.mask);
  if (inner) return whole(file, inner);
  const beside = companion(file.path, `${extname(file.path)}.msk`);
  if (beside) {
    files.push(new OpenFile(beside));
    const read = async () => whole(files[1], await (await openTiff(files[1])).getImage());
    return throughLibrary(beside, 'a mask', read);
  }
  const [extra] = Array.from((await image.fileDirectory.loadValue('ExtraSamples')) ?? []);
  if (image.getSamplesPerPixel() !== 2 || !ALPHA.includes(extra)) return undefined;
  return { blocks: await openBlocks(file, image, 1), isBand: true };
}

function masked(read: Raster['read'], mask: Blocks, flipRows?: number): Raster['read'] {
  // It reads as NaN in the holes, and as 0 elsewhere.
  const readMask = windowReader(mask, { nodata: 0, scale: 0, offset: 0 }, flipRows);
  return async (window) => {
    const [values, holes] = [await read(window), await readMask(window)];
    return values.map((value, i) => value + holes[i]);
  };
}

async function open(files: OpenFile[]): Promise<Omit<Raster, 'close'>> {
  const [file] = files;
  const { path } = file;
  const tiff = await openTiff(file);
  const image = await tiff.getImage();
  const [cols, rows, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  if (![cols, rows].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) {
    throw damaged(path, `It claims ${cols} × ${rows} cells.`);
  }
  if (bands >= 3 && image.getBitsPerSample() === 8) {
    const remedy = 'Give the elevation model itself, not a picture of it.';
    throw new InputError({ file: path, problem: 'It is a colour image.', remedy });
  }
  const keys: GeoKeys = image.getGeoKeys() ?? {};
  const crs = crsFromGeoKeys(keys);
  const sidecar = crs ? { crs, companions: [], skipped: [] } : readPrj(path);
  const { affine, companions } = await readPlacement(path, image);
  const { southUp, ...grid } = uprightGrid(path, affine, rows);
  const blocks = await openBlocks(file, image);
  const band = await readBand(path, image, keys);
  const mask = await openMask(files, tiff, image);
  const flipRows = southUp ? rows : undefined;
  const unmasked = windowReader(blocks, band, flipRows);
  const read = mask ? masked(unmasked, mask.blocks, flipRows) : unmasked;
  return {
    cols,
    rows,
    ...grid,
    crs: sidecar.crs,
    heightMetres: band.heightMetres,
    nodata: band.nodata,
    block: [blocks.width, blocks.height],
    read: (window) => throughLibrary(path, 'GeoTIFF', () => read(window)),
    companions: [...sidecar.companions, ...companions, ...files.slice(1).map((msk) => msk.path)],
    skipped: [
      ...sidecar.skipped,
      ...band.skipped,
      ...(bands > 1 && !mask?.isBand ? [`bands 2 to ${bands}`] : []),
    ],
    details: {
      type: blocks.type,
      compression: blocks.compression,
      predictor: blocks.predictor > 1 ? String(blocks.predictor) : null,
      block: [image.getTileWidth(), image.getTileHeight()],
      overviews: (await subfiles(tiff, SUBFILE.overview)).length,
      area_or_point: [null, 'Area', 'Point'][Number(keys.GTRasterTypeGeoKey)] ?? null,
      endian: tiff.littleEndian ? 'little' : 'big',
      bigtiff: tiff.bigTiff,
      scale: band.scale,
      offset: band.offset,
    },
  };
}

/** The caller closes the raster. */
export async function openGeoTiff(path: string): Promise<Raster> {
  const files = [new OpenFile(path)];
  const close = () => files.forEach((file) => file.close());
  try {
    return { ...(await throughLibrary(path, 'GeoTIFF', () => open(files))), close };
  } catch (error) {
    close();
    throw error;
  }
}
