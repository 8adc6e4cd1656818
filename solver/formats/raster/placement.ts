/** Where a raster lies, from its GeoTIFF tags or from the world file beside it. */
import { extname } from 'node:path';
import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../input-error';
import { cellNumber, isComment } from '../delimited';
import { companion, readTextBytes } from '../files';
import { quote } from '../lines';
import { decodeText } from '../text';

/** x = a·column + b·row + c and y = d·column + e·row + f, at the corners of pixels. */
export type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

const PIXEL_IS_POINT = 2;

const fromCentres = ([a, b, c, d, e, f]: Affine): Affine => [
  a,
  b,
  c - (a + b) / 2,
  d,
  e,
  f - (d + e) / 2,
];

function readWorldFile(file: string): Affine {
  const refuse = (problem: string, line?: number) =>
    new InputError({
      file,
      place: line ? `line ${line}` : undefined,
      problem,
      remedy: 'Put the six numbers of a world file one on each line, or export the picture again.',
    });
  const entries = decodeText(readTextBytes(file))
    .split('\n')
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== '' && !isComment(text))
    // A remark may follow a number.
    .map(({ text, line }) => ({ text: text.replace(/\s+[^\d\s].*/, ''), line }));
  const mark = entries.some(({ text }) => text.includes('.')) ? '.' : ',';
  const numbers = entries.map(({ text }) => cellNumber(text, mark));
  const wrong = entries.slice(0, 6).find((_, index) => Number.isNaN(numbers[index]));
  if (wrong) throw refuse(`${quote(wrong.text)} is not a number.`, wrong.line);
  const count = numbers.filter(Number.isFinite).length;
  if (count !== 6) throw refuse(`It holds ${count} numbers, not six.`);
  const [a, d, b, e, c, f] = numbers;
  if (a * e === b * d) throw refuse('Its pixels have no area.');
  return fromCentres([a, b, c, d, e, f]);
}

async function affineOfTags(image: GeoTIFFImage): Promise<Affine | undefined> {
  const tags = image.fileDirectory;
  const matrix = await tags.loadValue('ModelTransformation');
  const tie = await tags.loadValue('ModelTiepoint');
  const scale = await tags.loadValue('ModelPixelScale');
  let affine: Affine;
  if (tie && scale) {
    affine = [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
  } else if (matrix) affine = [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  else return undefined;
  return image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? fromCentres(affine) : affine;
}

/**
 * A TIFF's own tags come before a world file, as in GDAL.
 *
 * @throws InputError if there is neither.
 */
export async function readPlacement(
  path: string,
  image?: GeoTIFFImage,
): Promise<{ affine: Affine; companions: string[] }> {
  const affine = image && (await affineOfTags(image));
  if (affine) return { affine, companions: [] };
  const end = extname(path);
  const short = image ? '.tfw' : `${end.slice(0, 2)}${end.slice(-1)}w`;
  const file = [short, `${end}w`, '.wld'].map((ending) => companion(path, ending)).find(Boolean);
  if (file) return { affine: readWorldFile(file), companions: [file] };
  const remedy = `Export it as a GeoTIFF, or put its ${short} file beside it.`;
  throw new InputError({ file: path, problem: 'It does not say where it lies.', remedy });
}
