/** Pictures of palette indices as a GIF, a frame at a time. */
import { createRequire } from 'node:module';

export type Colour = number[];

/** The part of gifenc that is used. It has no types, and no entry for Node's ES modules. */
interface Gifenc {
  GIFEncoder(): {
    writeFrame(pixels: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array;
    stream: { reset(): void };
  };
}

/** A palette leaves this index free, for pixels that stay as they were. */
const UNCHANGED = 255;
const KEEP_PREVIOUS = 1;

export class GifEncoder {
  private readonly gif = (createRequire(import.meta.url)('gifenc') as Gifenc).GIFEncoder();
  private previous: Uint8Array | undefined;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly palette: Colour[],
  ) {}

  /** The bytes of the next frame. It keeps `pixels` until the frame after. */
  frame(pixels: Uint8Array, centiseconds: number): Uint8Array {
    const { previous } = this;
    const changes = previous?.map((old, i) => (old === pixels[i] ? UNCHANGED : pixels[i]));
    this.gif.writeFrame(changes ?? pixels, this.width, this.height, {
      palette: previous ? null : this.palette,
      transparent: previous !== undefined,
      transparentIndex: UNCHANGED,
      dispose: KEEP_PREVIOUS,
      delay: 10 * centiseconds,
    });
    this.previous = pixels;
    return this.take();
  }

  end(): Uint8Array {
    this.gif.finish();
    return this.take();
  }

  private take(): Uint8Array {
    const bytes = this.gif.bytes();
    this.gif.stream.reset();
    return bytes;
  }
}
