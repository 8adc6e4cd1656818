/** Writes one band of float32 as a tiled, deflated GeoTIFF, a tile at a time. */
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import type { Sink } from '../atomic-file';
import { littleEndian } from './bytes';
import { planCode, wktOf, type PlacedIn } from './crs';
import { escapeMarkup } from './markup';

export const TILE = 256;
const NODATA = -9999;
/** Even uncompressed, so many stay within the 4 GB that a TIFF can address. */
export const MOST_CELLS = 900e6;

export interface GeoTiffHeader {
  cols: number;
  rows: number;
  /** The outer corner of the first cell. */
  left: number;
  top: number;
  cellSize: number;
  crs?: PlacedIn;
  band: { description: string; unit: string };
  metadata: Record<string, string>;
}

type Field = string | Uint16Array | Uint32Array | Float64Array;

const shorts = (...values: number[]) => Uint16Array.from(values);
const longs = (...values: number[]) => Uint32Array.from(values);
const doubles = (...values: number[]) => Float64Array.from(values);

const TAG = {
  width: 256,
  length: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  samplesPerPixel: 277,
  planarConfiguration: 284,
  tileWidth: 322,
  tileLength: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  pixelScale: 33550,
  tiepoint: 33922,
  geoKeys: 34735,
  geoText: 34737,
  gdalMetadata: 42112,
  gdalNodata: 42113,
};
const KEY = { model: 1024, raster: 1025, projected: 3072, citation: 3073 };
const [DEFLATE, BLACK_IS_ZERO, FLOAT] = [8, 1, 3];
const [PROJECTED, PIXEL_IS_AREA, USER_DEFINED] = [1, 1, 32767];

/** A CRS without a code goes in a citation, as ArcGIS writes it and GDAL reads it. */
function crsFields(crs: PlacedIn | undefined): [number, Field][] {
  const code = crs && planCode(crs);
  const wkt = crs && wktOf(crs);
  const directory = (model: number, ...key: number[]): [number, Field] => [
    TAG.geoKeys,
    shorts(1, 1, 0, 3, KEY.model, 0, 1, model, KEY.raster, 0, 1, PIXEL_IS_AREA, ...key),
  ];
  if (code && code < USER_DEFINED) return [directory(PROJECTED, KEY.projected, 0, 1, code)];
  if (!wkt) return [];
  const citation = `ESRI PE String = ${wkt}|`;
  return [
    directory(USER_DEFINED, KEY.citation, TAG.geoText, Buffer.byteLength(citation), 0),
    [TAG.geoText, citation],
  ];
}

function metadataXml({ band, metadata }: GeoTiffHeader): string {
  // GDAL unescapes the text of an item twice.
  const item = (attributes: string, text: string) =>
    `<Item ${attributes}>${escapeMarkup(escapeMarkup(text))}</Item>`;
  return [
    '<GDALMetadata>',
    ...Object.entries(metadata).map(([name, text]) => item(`name="${name}"`, text)),
    item('name="DESCRIPTION" sample="0" role="description"', band.description),
    band.unit && item('name="UNITTYPE" sample="0" role="unittype"', band.unit),
    '</GDALMetadata>',
  ].join('');
}

/** The image file directory, followed by the values that do not fit in it. */
function encodeDirectory(fields: [number, Field][], offset: number): Buffer {
  const table = Buffer.alloc(2 + 12 * fields.length + 4);
  const parts = [table];
  let next = offset + table.length;
  table.writeUInt16LE(fields.length);
  fields.forEach(([tag, field], index) => {
    const text = typeof field === 'string';
    const bytes = text ? Buffer.from(`${field}\0`) : littleEndian(field);
    const entry = 2 + 12 * index;
    table.writeUInt16LE(tag, entry);
    table.writeUInt16LE(text ? 2 : { 2: 3, 4: 4, 8: 12 }[field.BYTES_PER_ELEMENT]!, entry + 2);
    table.writeUInt32LE(text ? bytes.length : field.length, entry + 4);
    if (bytes.length <= 4) return void bytes.copy(table, entry + 8);
    table.writeUInt32LE(next, entry + 8);
    parts.push(Buffer.concat([bytes, Buffer.alloc(bytes.length % 2)]));
    next += parts.at(-1)!.length;
  });
  return Buffer.concat(parts);
}

/** @param tiles Row by row from the north-west, each `TILE` a side, with NaN for no data. */
export async function writeGeoTiff(
  sink: Sink,
  header: GeoTiffHeader,
  tiles: AsyncIterable<Float32Array>,
): Promise<void> {
  await sink.write(Buffer.from([0x49, 0x49, 42, 0, 0, 0, 0, 0]));
  const offsets: number[] = [];
  const counts: number[] = [];
  for await (const tile of tiles) {
    for (let i = 0; i < tile.length; i++) if (Number.isNaN(tile[i])) tile[i] = NODATA;
    const packed = await promisify(deflate)(littleEndian(tile));
    offsets.push(sink.size);
    counts.push(packed.length);
    await sink.write(packed);
  }
  const { cols, rows, left, top, cellSize } = header;
  const fields: [number, Field][] = [
    [TAG.width, longs(cols)],
    [TAG.length, longs(rows)],
    [TAG.bitsPerSample, shorts(32)],
    [TAG.compression, shorts(DEFLATE)],
    [TAG.photometric, shorts(BLACK_IS_ZERO)],
    [TAG.samplesPerPixel, shorts(1)],
    [TAG.planarConfiguration, shorts(1)],
    [TAG.tileWidth, shorts(TILE)],
    [TAG.tileLength, shorts(TILE)],
    [TAG.tileOffsets, Uint32Array.from(offsets)],
    [TAG.tileByteCounts, Uint32Array.from(counts)],
    [TAG.sampleFormat, shorts(FLOAT)],
    [TAG.pixelScale, doubles(cellSize, cellSize, 0)],
    [TAG.tiepoint, doubles(0, 0, 0, left, top, 0)],
    ...crsFields(header.crs),
    [TAG.gdalMetadata, metadataXml(header)],
    [TAG.gdalNodata, String(NODATA)],
  ];
  const directory = sink.size + (sink.size % 2);
  await sink.write(encodeDirectory(fields, directory), directory);
  await sink.write(littleEndian(longs(directory)), 4);
}
