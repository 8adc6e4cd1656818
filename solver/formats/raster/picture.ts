/** A georeferenced picture: a GeoTIFF, or a PNG, JPEG or TIFF with a world file. */

import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../input-error';
import { readPrj, type Crs } from '../crs/crs';
import { crsFromGeoKeys } from '../crs/geokeys';
import { readBytes, readHead, throughLibrary } from '../files';
import { readPlacement, type Affine } from './placement';
import type { Window } from './raster';
import { SUBFILE, subfiles } from './tiff-file';

export interface Pixels {
  rgba: Uint8Array;
  width: number;
  height: number;
}

export interface Picture {
  cols: number;
  rows: number;
  affine: Affine;
  crs?: Crs;
  /** A browser decodes these files itself. */
  bytes?: Uint8Array;
  /** Of a TIFF: a window, with one pixel for about every `step` of the file's. */
  read?(window: Window, step: number): Promise<Pixels & { window: Window }>;
  close(): void;
}

/** More would not decode in a page, or in a few seconds. */
const MOST_PIXELS = 150e6;
const BAND_PIXELS = 8e6;
const SIGNATURES = {
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF.{4}WEBP/s,
  TIFF: /^(II[*+]|MM.[*+])/s,
};

export function pictureFormat(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(head))?.[0];
}

function tooLarge(file: string): InputError {
  const remedy = 'Save it as a GeoTIFF with overviews: gdal_translate -of COG.';
  return new InputError({ file, problem: 'It has too many pixels to read at once.', remedy });
}

/** It also makes a comment of the EXIF data: a page would turn the picture by it, and a world file does not. */
function readJpegHeader(bytes: Buffer): [number, number] {
  let at = 2;
  // The frame's header is any of the marks C0 to CF but for C4, C8 and CC.
  while (bytes[at + 1] >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(bytes[at + 1])) {
    if (bytes[at + 1] === 0xe1) bytes[at + 1] = 0xfe;
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
}

async function openEncoded(path: string, format: string): Promise<Picture> {
  const { affine } = await readPlacement(path);
  const bytes = readBytes(path);
  const [cols, rows] =
    format === 'PNG' ? [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] : readJpegHeader(bytes);
  if (cols * rows > MOST_PIXELS) throw tooLarge(path);
  return { cols, rows, affine, crs: readPrj(path).crs, bytes: new Uint8Array(bytes), close() {} };
}

/** Averages squares of `step` pixels, a band of rows at a time. */
async function readShrunk(image: GeoTIFFImage, { col, row, cols, rows }: Window, step: number) {
  const [width, height] = [Math.ceil(cols / step), Math.ceil(rows / step)];
  const rgba = new Uint8Array(4 * width * height);
  const enableAlpha = image.getSamplesPerPixel() === 4;
  const nodata = image.getGDALNoData();
  const bandRows = step * Math.ceil(BAND_PIXELS / cols / step);
  for (let top = 0; top < rows; top += bandRows) {
    const count = Math.min(bandRows, rows - top);
    const window = [col, row + top, col + cols, row + top + count];
    const band = await image.readRGB({ window, interleave: true, enableAlpha });
    const samples = band.length / (cols * count);
    const sums = new Float32Array(5 * width * Math.ceil(count / step));
    for (let j = 0, from = 0; j < count; j++) {
      for (let i = 0; i < cols; i++, from += samples) {
        const to = 5 * (Math.floor(j / step) * width + Math.floor(i / step));
        const blank =
          band[from] === nodata && band[from + 1] === nodata && band[from + 2] === nodata;
        const alpha = blank ? 0 : samples > 3 ? band[from + 3] : 255;
        for (let part = 0; part < 3; part++) sums[to + part] += alpha * band[from + part];
        sums[to + 3] += alpha;
        sums[to + 4]++;
      }
    }
    for (let from = 0, to = (4 * width * top) / step; from < sums.length; from += 5, to += 4) {
      for (let part = 0; part < 3; part++)
        rgba[to + part] = Math.round(sums[from + part] / sums[from + 3]);
      rgba[to + 3] = sums[from + 3] / sums[from + 4];
    }
  }
  return { rgba, width, height };
}

async function openTiffPicture(path: string): Promise<Picture> {
  const tiff = await (await import('geotiff')).fromFile(path);
  try {
    const full = await tiff.getImage();
    if (full.getBitsPerSample() > 8) {
      const remedy = 'Give a picture of 8 bits a band: gdal_translate -ot Byte -scale.';
      throw new InputError({ file: path, problem: 'It holds measurements, not colours.', remedy });
    }
    const levels = [full, ...(await subfiles(tiff, SUBFILE.overview))];
    const [cols, rows] = [full.getWidth(), full.getHeight()];

    async function read(wanted: Window, step: number) {
      const image = levels.findLast((level) => cols / level.getWidth() <= step) ?? full;
      const [across, down] = [cols / image.getWidth(), rows / image.getHeight()];
      const [col, row] = [Math.floor(wanted.col / across), Math.floor(wanted.row / down)];
      const part = {
        col,
        row,
        cols: Math.min(Math.ceil((wanted.col + wanted.cols) / across), image.getWidth()) - col,
        rows: Math.min(Math.ceil((wanted.row + wanted.rows) / down), image.getHeight()) - row,
      };
      if (part.cols * part.rows > MOST_PIXELS) throw tooLarge(path);
      const rest = Math.max(Math.floor(step / across), 1);
      const pixels = await throughLibrary(path, 'TIFF', () => readShrunk(image, part, rest));
      const [wide, high] = [pixels.width * rest * across, pixels.height * rest * down];
      return { ...pixels, window: { col: col * across, row: row * down, cols: wide, rows: high } };
    }

    const { affine } = await readPlacement(path, full);
    const crs = crsFromGeoKeys(full.getGeoKeys() ?? {}) ?? readPrj(path).crs;
    return { cols, rows, affine, crs, read, close: () => void tiff.close() };
  } catch (error) {
    void tiff.close();
    throw error;
  }
}

/** The caller closes it. @throws InputError */
export async function openPicture(path: string): Promise<Picture> {
  const format = pictureFormat(readHead(path, 12));
  if (!format || format === 'WebP') {
    const remedy = 'Give a GeoTIFF, or a PNG or JPEG with its world file.';
    throw new InputError({
      file: path,
      problem: 'It is not a picture that Freshet reads.',
      remedy,
    });
  }
  return throughLibrary(path, format, () =>
    format === 'TIFF' ? openTiffPicture(path) : openEncoded(path, format),
  );
}
