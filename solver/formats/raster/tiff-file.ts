/** Opens a TIFF with the geotiff library, and finds the images that follow its first. */
import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import type { OpenFile } from '../files';

/** The values of NewSubfileType. */
export const SUBFILE = { overview: 1, mask: 4 };
const MAX_IMAGES = 128;

type Source = Parameters<typeof GeoTIFF.fromSource>[0];

/** The library reads ahead past the end of a small file; a long range that is missing is refused. */
function sourceOf(file: OpenFile): Source {
  const slice = ({ offset, length }: { offset: number; length: number }) => {
    if (offset + length <= file.size || length > 2 ** 16 || offset >= file.size) {
      return file.read(offset, length).buffer;
    }
    const padded = new Uint8Array(length);
    padded.set(file.read(offset, file.size - offset));
    return padded.buffer;
  };
  return {
    fileSize: file.size,
    fetch: async (slices) => slices.map(slice),
    fetchSlice: async (wanted) => ({ ...wanted, data: slice(wanted) }),
    close: async () => {},
  };
}

export async function openTiff(file: OpenFile): Promise<GeoTIFF> {
  return (await import('geotiff')).GeoTIFF.fromSource(sourceOf(file));
}

export async function subfiles(tiff: GeoTIFF, kind: number): Promise<GeoTIFFImage[]> {
  const images: GeoTIFFImage[] = [];
  for (let index = 1; index <= MAX_IMAGES; index++) {
    const image = await tiff.getImage(index).catch(() => undefined);
    if (!image) break;
    if (Number(await image.fileDirectory.loadValue('NewSubfileType')) === kind) images.push(image);
  }
  return images;
}
