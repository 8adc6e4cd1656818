import type { MapScene } from '../../solver/service/api';

export const GLYPH_NUMBERS = 8;

/** Arrows or streaks, packed for the graphics card about the scene's origin and datum. */
export class GlyphList {
  private readonly packed: Float32Array;
  private end = 0;

  constructor(
    private readonly scene: MapScene,
    capacity: number,
  ) {
    this.packed = new Float32Array(GLYPH_NUMBERS * capacity);
  }

  get values(): Float32Array {
    return this.packed.subarray(0, this.end);
  }

  /** Its middle, the way from its tail to its tip, its width and its opacity. */
  add(
    x: number,
    y: number,
    level: number,
    east: number,
    north: number,
    up: number,
    width: number,
    opacity: number,
  ): void {
    const { packed, scene } = this;
    packed[this.end++] = x - scene.origin[0];
    packed[this.end++] = y - scene.origin[1];
    packed[this.end++] = level - scene.datum;
    packed[this.end++] = width;
    packed[this.end++] = east;
    packed[this.end++] = north;
    packed[this.end++] = up;
    packed[this.end++] = opacity;
  }
}
