/** Where the pieces of a background come from. */
import type { BackgroundImage } from '../../../solver/project/schema-view';
import type { ImagePatch, Outlook, Tile } from '../../../solver/service/viewing/api';
import { service } from '../../host/host';
import type { Box } from '../camera';
import type { Patch } from './mosaic';

const TILES_KEPT = 400;
/** Tile servers ask for few requests at once, and the page's other calls need a connection too. */
const TILES_AT_ONCE = 2;
/** Where a server has no tiles so close in, coarser ones are tried, this many times. */
const COARSER_TRIES = 5;

const decode = (bytes: Uint8Array) => createImageBitmap(new Blob([bytes.slice()]));

export class ImageSource {
  /** The ground that it covers, once it has been read. */
  extent: Box | null = null;
  private whole: Patch | null = null;

  constructor(
    private readonly project: string,
    readonly image: BackgroundImage,
  ) {}

  async patches(outlook: Outlook): Promise<Patch[]> {
    if (this.whole) return [this.whole];
    const { content, lattice, extent }: ImagePatch = await service.readImage(
      this.project,
      this.image,
      outlook,
    );
    this.extent = extent;
    if (!content) return [];
    if ('rgba' in content) {
      const pixels = new ImageData(new Uint8ClampedArray(content.rgba), content.width);
      return [{ image: await createImageBitmap(pixels), lattice }];
    }
    const image = await decode(content.file).catch(() => {
      throw new Error(`${this.image.file}: The picture is damaged. Export or copy the file again.`);
    });
    return [(this.whole = { image, lattice })];
  }
}

export class TileSource {
  private readonly kept = new Map<string, ImageBitmap | null>();

  constructor(private readonly address: string) {}

  /** Stops fetching once `wanted` says no. */
  async patches(outlook: Outlook, wanted: () => boolean): Promise<Patch[]> {
    for (let tries = 0; tries < COARSER_TRIES && wanted(); tries++) {
      const tiles = await service.listTiles({
        ...outlook,
        metresPerPixel: outlook.metresPerPixel * 2 ** tries,
      });
      const patches: Patch[] = [];
      const fetchAll = async () => {
        for (let tile; wanted() && (tile = tiles.pop());) {
          const image = await this.image(tile);
          if (image) patches.push({ image, lattice: tile.lattice });
        }
      };
      await Promise.all(Array.from({ length: TILES_AT_ONCE }, fetchAll)).finally(() =>
        tiles.splice(0),
      );
      if (patches.length > 0) return patches;
    }
    if (!wanted()) return [];
    throw new Error('The server has no tiles of this place. Check the address and the CRS.');
  }

  private async image({ index }: Tile): Promise<ImageBitmap | null> {
    const key = index.join('/');
    let image = this.kept.get(key);
    if (image === undefined) {
      const bytes = await service.fetchTile(this.address, index);
      image = bytes && (await decode(bytes).catch(() => null));
    }
    this.kept.delete(key);
    this.kept.set(key, image);
    if (this.kept.size > TILES_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return image;
  }
}
