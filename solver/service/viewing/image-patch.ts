import type { Move } from '../../formats/crs/transform';
import { openPicture, type Picture } from '../../formats/raster/picture';
import type { Window } from '../../formats/raster/raster';
import { InputError } from '../../input-error';
import type { ImagePatch, Outlook } from './api';
import { BENDING_STEPS, knownCrs, latticeBox, latticeOf, movedBox, waysBetween } from './lattice';

const LONGEST_SIDE = 4096;

async function patchOf(picture: Picture, crs: string | undefined, outlook: Outlook) {
  const { toModel, toSource, straight } = await waysBetween(
    crs === undefined ? picture.crs : knownCrs(crs),
    outlook.crs === null ? undefined : knownCrs(outlook.crs),
  );
  const [a, b, c, d, e, f] = picture.affine;
  const toPixel: Move = (east, north) => {
    const [x, y] = toSource(east, north);
    const area = a * e - b * d;
    return [(e * (x - c) - b * (y - f)) / area, (a * (y - f) - d * (x - c)) / area];
  };
  const placed = ({ col, row, cols, rows }: Window) =>
    latticeOf(straight ? 1 : BENDING_STEPS, (across, down) => {
      const [i, j] = [col + across * cols, row + down * rows];
      return toModel(a * i + b * j + c, d * i + e * j + f);
    });

  const lattice = placed({ col: 0, row: 0, cols: picture.cols, rows: picture.rows });
  const whole = { lattice, extent: latticeBox(lattice) };
  if (picture.bytes) return { ...whole, content: { file: picture.bytes } };

  const { box, metresPerPixel } = outlook;
  const [left, top, right, foot] = movedBox(box, toPixel);
  const [col, row] = [left, top].map((edge) => Math.max(Math.floor(edge), 0));
  const cols = Math.min(Math.ceil(right), picture.cols) - col;
  const rows = Math.min(Math.ceil(foot), picture.rows) - row;
  if (!picture.read || !(cols > 0 && rows > 0)) return { ...whole, content: null };
  const step = ((right - left) * metresPerPixel) / (box[2] - box[0]);
  const least = Math.ceil(Math.max(cols, rows) / LONGEST_SIDE);
  const { window, ...content } = await picture.read(
    { col, row, cols, rows },
    Math.max(step, least),
  );
  return { ...whole, lattice: placed(window), content };
}

/** What a georeferenced picture shows of the ground that is wanted. @throws InputError */
export async function readImagePatch(
  file: string,
  crs: string | undefined,
  outlook: Outlook,
): Promise<ImagePatch> {
  const picture = await openPicture(file);
  try {
    return await patchOf(picture, crs, outlook);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      file,
      problem: 'It cannot be placed.',
      remedy: (error as Error).message,
    });
  } finally {
    picture.close();
  }
}
