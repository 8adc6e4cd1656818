import { OrbitViewport } from '@deck.gl/core';

export type Point = [x: number, y: number];
export type Box = [west: number, south: number, east: number, north: number];

export interface Size {
  width: number;
  height: number;
}

/** The oblique view. Angles are in degrees. */
export interface Tilt {
  /** From looking straight down. */
  pitch: number;
  /** The compass direction that points up the screen. */
  bearing: number;
  exaggeration: number;
  /** The elevation of the target. */
  elevation: number;
}

/** What the map shows. At the target, a metre is 2^zoom pixels. */
export interface Camera extends Size {
  target: Point;
  zoom: number;
  tilt?: Tilt;
}

const MARGIN_PIXELS = 20;
export const FIELD_OF_VIEW = 30;

export const middleOf = ([west, south, east, north]: Box): Point => [
  (west + east) / 2,
  (south + north) / 2,
];

export function fitZoom([west, south, east, north]: Box, { width, height }: Size): number {
  const room = [width, height].map((pixels) => Math.max(pixels - 2 * MARGIN_PIXELS, 1));
  return Math.log2(Math.min(room[0] / (east - west), room[1] / (north - south)));
}

export const orbitOf = ({ pitch, bearing }: Tilt) => ({
  rotationX: 90 - pitch,
  rotationOrbit: bearing,
});

/** Takes points between the ground and the screen, in double precision. */
export class Projection {
  private readonly orbit: OrbitViewport | null;
  private readonly scale: number;

  constructor(readonly camera: Camera) {
    const { width, height, zoom, tilt } = camera;
    this.scale = 2 ** zoom;
    this.orbit = tilt
      ? new OrbitViewport({ width, height, zoom, fovy: FIELD_OF_VIEW, ...orbitOf(tilt) })
      : null;
  }

  /** What lies behind the eye is put far off the screen. */
  toScreen(x: number, y: number, elevation?: number): Point {
    const { target, width, height, tilt } = this.camera;
    const [east, north] = [x - target[0], y - target[1]];
    if (!this.orbit || !tilt)
      return [width / 2 + east * this.scale, height / 2 - north * this.scale];
    const up = ((elevation ?? tilt.elevation) - tilt.elevation) * tilt.exaggeration;
    const [left, top, depth] = this.orbit.project([east, north, up]);
    return Math.abs(depth) <= 1 ? [left, top] : [-1e6, -1e6];
  }

  /** Where the line of sight through a pixel is at an elevation; by default, the target's. */
  fromScreen(left: number, top: number, elevation?: number): Point {
    const { target, width, height, tilt } = this.camera;
    if (!this.orbit || !tilt) {
      return [
        target[0] + (left - width / 2) / this.scale,
        target[1] - (top - height / 2) / this.scale,
      ];
    }
    const up = ((elevation ?? tilt.elevation) - tilt.elevation) * tilt.exaggeration;
    const [near, far] = [0, 0.9].map((depth) => this.orbit!.unproject([left, top, depth]));
    const along = (up - near[2]) / (far[2] - near[2]);
    const at = (axis: number) => target[axis] + near[axis] + along * (far[axis] - near[axis]);
    return [at(0), at(1)];
  }

  /** The ground that is in view. Towards the horizon it is cut off. */
  visibleBox(): Box {
    const { target, width, height } = this.camera;
    const reach = (1.2 * Math.max(width, height)) / this.scale;
    const corners = [0, width].flatMap((left) =>
      [0, height].map((top) => this.fromScreen(left, top)),
    );
    const [xs, ys] = [0, 1].map((axis) =>
      corners.map((at) => Math.min(Math.max(at[axis], target[axis] - reach), target[axis] + reach)),
    );
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }

  shows([left, top]: Point, margin = 0): boolean {
    const { width, height } = this.camera;
    return left >= margin && top >= margin && left <= width - margin && top <= height - margin;
  }
}
