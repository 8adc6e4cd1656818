import type { Device, Texture } from '@luma.gl/core';

/** A power of two that every WebGL 2 card in use offers. */
export const TEXTURE_WIDTH = 4096;

export type Values = Float32Array | Uint8Array;

/**
 * A flat array on the graphics card, which a shader reads by index with `valueAt`. A frame's arrays
 * go up as they come, with no repacking.
 */
export class ValueTexture {
  readonly texture: Texture;
  private held: Values | null = null;

  constructor(device: Device, like: Values) {
    this.texture = device.createTexture({
      format: like instanceof Float32Array ? 'r32float' : 'r8unorm',
      width: TEXTURE_WIDTH,
      height: rowsFor(like),
      sampler: { minFilter: 'nearest', magFilter: 'nearest', mipmapFilter: 'none' },
    });
  }

  fits(values: Values): boolean {
    return rowsFor(values) === this.texture.height;
  }

  write(values: Values): void {
    if (values === this.held) return;
    this.held = values;
    const rows = Math.floor(values.length / TEXTURE_WIDTH);
    const rest = values.subarray(rows * TEXTURE_WIDTH);
    if (rows > 0) this.texture.writeData(values, { width: TEXTURE_WIDTH, height: rows });
    if (rest.length > 0) this.texture.writeData(rest, { y: rows, width: rest.length, height: 1 });
  }
}

const rowsFor = (values: Values) => Math.max(Math.ceil(values.length / TEXTURE_WIDTH), 1);

const shelves = new WeakMap<Device, Map<Values, { shared: ValueTexture; users: number }>>();

/** An array that never changes goes up once, however many layers read it. */
export function borrowTexture(device: Device, values: Values) {
  const shelf = shelves.get(device) ?? new Map();
  shelves.set(device, shelf);
  const entry = shelf.get(values) ?? { shared: new ValueTexture(device, values), users: 0 };
  shelf.set(values, entry);
  entry.shared.write(values);
  entry.users++;
  const texture: Texture = entry.shared.texture;
  return {
    texture,
    giveBack() {
      if (--entry.users > 0) return;
      texture.destroy();
      shelf.delete(values);
    },
  };
}
