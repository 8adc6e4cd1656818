import type { Size } from '../map/camera';
import type { Brush, Inks } from '../map/marks/brush';
import type { Moment } from '../stores/timeline';

/** An animation's canvas. Sizes are in the brush's units, each of which is `pixelRatio` pixels. */
export interface Stage extends Size {
  brush: Brush;
  pixelRatio: number;
  inks: Inks;
  dark: boolean;
}

/** Paints the present view of any moment. */
export interface Painter {
  /** `seconds` is how long the frame is shown for. */
  paint(moments: Moment[], seconds: number): Promise<void>;
  close(): void;
}

/** Letters and lines take the part of the picture that they would in a window of this size. */
const USUAL = { width: 1280, height: 720 };
/** Any smaller, and they could not be read. */
const LEAST_RATIO = 0.8;

export function createStage(
  { width, height }: Size,
  inks: Inks,
  dark: boolean,
  readsPixels: boolean,
): Stage {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const brush = canvas.getContext('2d', { alpha: false, willReadFrequently: readsPixels })!;
  const pixelRatio = Math.max(Math.min(width / USUAL.width, height / USUAL.height), LEAST_RATIO);
  brush.scale(pixelRatio, pixelRatio);
  return { brush, width: width / pixelRatio, height: height / pixelRatio, pixelRatio, inks, dark };
}
