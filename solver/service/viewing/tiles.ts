/** Map tiles of the usual web scheme, placed in the project's CRS. */
import { version } from '../../../package.json';
import { WGS84 } from '../../formats/crs/crs';
import type { Move } from '../../formats/crs/transform';
import { pictureFormat } from '../../formats/raster/picture';
import type { Outlook, Tile, TileIndex } from './api';
import { knownCrs, latticeOf, movedBox, waysBetween } from './lattice';

const TILE_PIXELS = 256;
const CLOSEST_ZOOM = 19;
const MOST_TILES = 120;
/** From this zoom in, a tile is too small for the projection to bend it by a pixel. */
const FLAT_ZOOM = 12;
const LIMITS = { bytes: 8e6, milliseconds: 20_000 };
const RADIANS = Math.PI / 180;

/** From degrees to the square of the whole map, from 0 to 1 eastwards and southwards, and back. */
const toSquare: Move = (longitude, latitude) => [
  longitude / 360 + 0.5,
  0.5 - Math.asinh(Math.tan(latitude * RADIANS)) / (2 * Math.PI),
];
const toDegrees: Move = (x, y) => [
  360 * (x - 0.5),
  Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))) / RADIANS,
];

export async function listTiles({ crs, box, metresPerPixel }: Outlook): Promise<Tile[]> {
  if (crs === null) {
    throw new Error(
      'Tiles need to know where on the Earth the model lies. Give the project its CRS.',
    );
  }
  const { toModel, toSource } = await waysBetween(WGS84, knownCrs(crs));
  const square = movedBox(box, (x, y) => toSquare(...toSource(x, y)));
  if (square.some(Number.isNaN)) return [];
  const worldPixels = (box[2] - box[0]) / metresPerPixel / (square[2] - square[0]);
  const indices = (zoom: number) =>
    square.map((part) => Math.min(Math.max(Math.floor(part * 2 ** zoom), 0), 2 ** zoom - 1));
  const count = ([left, top, right, foot]: number[]) => (right - left + 1) * (foot - top + 1);
  let z = Math.min(
    Math.max(Math.round(Math.log2(worldPixels / TILE_PIXELS)) || 0, 0),
    CLOSEST_ZOOM,
  );
  while (count(indices(z)) > MOST_TILES) z--;

  const [left, top, right, foot] = indices(z);
  const tiles: Tile[] = [];
  for (let y = top; y <= foot; y++) {
    for (let x = left; x <= right; x++) {
      const lattice = latticeOf(z < FLAT_ZOOM ? 8 : 1, (across, down) =>
        toModel(...toDegrees((x + across) / 2 ** z, (y + down) / 2 ** z)),
      );
      if (lattice.every(Number.isFinite)) tiles.push({ index: [z, x, y], lattice });
    }
  }
  return tiles;
}

/** A redirection is not followed: the user has agreed to this host, and no other. */
export async function fetchTile(address: string, [z, x, y]: TileIndex): Promise<Uint8Array | null> {
  const parts: Record<string, number> = { z, x, y, '-y': 2 ** z - 1 - y };
  const url = new URL(address.replace(/\{(z|x|-?y)\}/g, (_all, name: string) => `${parts[name]}`));
  const refusal = (problem: string) => new Error(`${url.host} ${problem}. Check the tile address.`);
  const silence = (): never => {
    throw refusal('does not answer');
  };
  const response = await fetch(url, {
    headers: { 'User-Agent': `Freshet/${version}` },
    redirect: 'manual',
    signal: AbortSignal.timeout(LIMITS.milliseconds),
  }).catch(silence);
  if (response.status !== 200 || !response.body) {
    await response.body?.cancel();
    if (response.status === 404 || response.status === 204) return null;
    const moved = response.headers.get('location');
    throw refusal(
      moved ? `has moved its tiles to ${moved}` : `answers with status ${response.status}`,
    );
  }
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  for (let bytes = 0; ;) {
    const { value } = await reader.read().catch(silence);
    if (!value) break;
    chunks.push(value);
    if ((bytes += value.length) <= LIMITS.bytes) continue;
    await reader.cancel();
    throw refusal('sends a file too large to be a tile');
  }
  const tile = new Uint8Array(Buffer.concat(chunks));
  if (!pictureFormat(tile)) throw refusal('sends something other than a PNG, JPEG or WebP image');
  return tile;
}
