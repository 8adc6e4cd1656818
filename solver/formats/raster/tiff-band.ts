/** What the stored values of a GeoTIFF's first band mean, as GDAL reads and writes it. */
import { extname } from 'node:path';
import type { GeoTIFFImage } from 'geotiff';
import { verticalCrsOfKeys, type GeoKeys } from '../crs/geokeys';
import { companion, damaged, readTextBytes } from '../files';
import { parseNumber } from '../lines';
import { decodeText } from '../text';
import { findUnit } from '../units';

export interface Band {
  nodata: number | null;
  scale: number;
  offset: number;
  heightMetres?: number;
  skipped: string[];
}

/** With a vertical CRS, which needs GeoTIFF 1.1, the scale and offset are those of the z axis. */
async function scalingOfZ(image: GeoTIFFImage, keys: GeoKeys): Promise<number[]> {
  const tags = image.fileDirectory;
  const revision = (await tags.loadValue('GeoKeyDirectory'))?.[2];
  const scale = (await tags.loadValue('ModelPixelScale'))?.[2];
  const tie = await tags.loadValue('ModelTiepoint');
  const applies = keys.VerticalCSTypeGeoKey && revision && image.getSamplesPerPixel() === 1;
  return applies && scale && tie ? [scale, tie[5] - tie[2] * scale] : [1, 0];
}

/**
 * A GIS keeps later changes in an `.aux.xml` file, and shows the raster with them. It also keeps its
 * statistics there, so the file cannot be an input: looking at a DEM would make every run stale.
 */
function overrides(path: string, { nodata, scale, offset }: Band): string[] {
  const file = companion(path, `${extname(path)}.aux.xml`);
  const xml = file ? decodeText(readTextBytes(file)) : '';
  const differs = (element: string, own: number | null) => {
    const text = new RegExp(`<${element}\\b[^>]*>([^<]*)<`).exec(xml)?.[1];
    const value = Math.fround(parseNumber(text?.trim() ?? ''));
    return !Number.isNaN(value) && value !== Math.fround(own ?? NaN);
  };
  const found = [
    differs('NoDataValue', nodata) && 'no-data value',
    differs('Scale', scale) && 'scale',
    differs('Offset', offset) && 'offset',
    xml.includes('<GeoTransform') && 'position',
  ].filter(Boolean);
  if (found.length === 0) return [];
  return [`the ${found.join(' and ')} in its .aux.xml file (gdal_translate puts that in a copy)`];
}

export async function readBand(path: string, image: GeoTIFFImage, keys: GeoKeys): Promise<Band> {
  const tags = image.fileDirectory;
  const xml = String((await tags.loadValue('GDAL_METADATA')) ?? '');
  const item = (attribute: string) =>
    [...xml.matchAll(/<Item ([^>]*)>([^<]*)</g)].find(
      ([, own]) => new RegExp(attribute, 'i').test(own) && !/sample="[1-9]/.test(own),
    )?.[2];
  // Only its role makes an item the band's scale. One that is merely named so may be a map's.
  const [zScale, zOffset] = await scalingOfZ(image, keys);
  const scale = Number(item('role="scale"') ?? zScale);
  const offset = Number(item('role="offset"') ?? zOffset);
  if (!Number.isFinite(scale + offset)) throw damaged(path, 'Its scale or offset is not a number.');

  const declared = (await tags.loadValue('GDAL_NODATA'))?.replace(/\0/g, '').trim();
  const single = image.getSampleFormat() === 3 && image.getBitsPerSample() === 32;
  const vertical = verticalCrsOfKeys(keys);
  const band: Band = {
    nodata: declared ? (single ? Math.fround : Number)(parseNumber(declared)) : null,
    scale,
    offset,
    heightMetres: vertical.metres ?? findUnit(item('name="UNIT(TYPE|S)"'), 'length')?.factor,
    skipped: vertical.down ? ['that its values are depths (they need "positive": "down")'] : [],
  };
  band.skipped.push(...overrides(path, band));
  return band;
}
