import type { Lattice } from '../../../solver/service/viewing/api';
import type { Box } from '../camera';
import type { Backdrop } from '../picture';

export interface Patch {
  image: ImageBitmap;
  lattice: Lattice;
}

/** Every WebGL 2 card in use takes a texture of this size. */
const LONGEST_SIDE = 4096;
/** Pieces are drawn this many pixels too large, so that no seam shows between them. */
const OVERLAP = 0.5;

/** As fine as is asked, or as a texture can hold. */
export function mosaicPixel([west, south, east, north]: Box, metresPerPixel: number): number {
  return Math.max(metresPerPixel, Math.max(east - west, north - south) / LONGEST_SIDE);
}

/** Lays images, each bent to its lattice, into one that is north-up. Later ones cover earlier. */
export function composeMosaic(patches: Patch[], box: Box, metresPerPixel: number): Backdrop {
  const [west, south, east, north] = box;
  const [width, height] = [east - west, north - south].map((metres) =>
    Math.max(Math.round(metres / metresPerPixel), 1),
  );
  const canvas = new OffscreenCanvas(width, height);
  const brush = canvas.getContext('2d')!;
  brush.imageSmoothingQuality = 'high';
  for (const { image, lattice } of patches) {
    const steps = Math.sqrt(lattice.length / 2) - 1;
    const [wide, high] = [image.width / steps, image.height / steps];
    const node = (column: number, row: number) => {
      const at = 2 * (row * (steps + 1) + column);
      return [
        (width * (lattice[at] - west)) / (east - west),
        (height * (north - lattice[at + 1])) / (north - south),
      ];
    };
    for (let piece = 0; piece < steps ** 2; piece++) {
      const [column, row] = [piece % steps, Math.floor(piece / steps)];
      const [x, y] = node(column, row);
      const [across, down] = [node(column + 1, row), node(column, row + 1)].map((to) => [
        to[0] - x,
        to[1] - y,
      ]);
      const [moreX, moreY] = [across, down].map((side) => OVERLAP / Math.hypot(...side));
      brush.setTransform(across[0], across[1], down[0], down[1], x, y);
      brush.drawImage(
        image,
        column * wide,
        row * high,
        wide,
        high,
        -moreX,
        -moreY,
        1 + 2 * moreX,
        1 + 2 * moreY,
      );
    }
  }
  return { image: canvas.transferToImageBitmap(), box };
}
