import type { Layer } from '@deck.gl/core';
import type { Camera, Size } from '../map/camera';
import { closeDeck, createDeck, deckProps, type Anchorage, type MapDeck } from '../map/map-deck';

/** A map that nobody sees, which draws when it is told to. */
export class OffscreenMap {
  private readonly holder = document.createElement('div');
  private readonly deck: MapDeck;
  private waiting: {
    use: (canvas: HTMLCanvasElement) => void;
    fail: (error: Error) => void;
  } | null = null;
  private failure: Error | null = null;

  constructor({ width, height }: Size, pixelRatio: number) {
    Object.assign(this.holder.style, {
      position: 'fixed',
      top: '0',
      left: '0',
      visibility: 'hidden',
      width: `${width}px`,
      height: `${height}px`,
    });
    document.body.append(this.holder);
    const canvas = this.holder.appendChild(document.createElement('canvas'));
    const fail = (error: Error) => {
      this.failure = error;
      this.waiting?.fail(error);
    };
    canvas.addEventListener('webglcontextlost', () =>
      fail(new Error('The graphics card gave up. Choose a smaller size.')),
    );
    this.deck = createDeck({
      canvas,
      useDevicePixels: pixelRatio,
      onError: fail,
      onAfterRender: () => {
        // The canvas takes its size a moment after it is made, and is drawn again then.
        const sized =
          Math.abs(canvas.width - width * pixelRatio) < 2 && Math.abs(this.deck.width - width) < 1;
        if (sized) this.waiting?.use(canvas);
      },
    });
  }

  /** `use` is given the drawing while it is still on the canvas. */
  draw(
    camera: Camera,
    anchorage: Anchorage,
    layers: Layer[],
    use: (canvas: HTMLCanvasElement) => void,
  ) {
    return new Promise<void>((resolve, fail) => {
      if (this.failure) return fail(this.failure);
      this.waiting = {
        fail,
        use: (canvas) => {
          this.waiting = null;
          use(canvas);
          resolve();
        },
      };
      this.deck.setProps(deckProps(camera, anchorage, layers));
    });
  }

  close(): void {
    this.waiting = null;
    closeDeck(this.deck);
    this.holder.remove();
  }
}
