import Flatbush from 'flatbush';
import type { Frame, PointValues } from '../../solver/model/simulation';
import type { MapScene } from '../../solver/service/api';
import { interpolate, type Site } from '../../solver/mesh/nodal';
import type { Box, Point, Projection } from './camera';

/** A point on an edge belongs to either cell, in spite of rounding. */
const EDGE_TOLERANCE = 1e-6;
const SIGHT_STEPS = { march: 96, bisect: 14 };

export function boxOf({ origin: [x, y], size: [width, height] }: MapScene): Box {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

type Water = Pick<Frame, 'depth'>;

const samplers = new WeakMap<MapScene, Sampler>();

/** Reads frames at points, which are in absolute metres. */
export class Sampler {
  private readonly index: Flatbush;

  private constructor(readonly scene: MapScene) {
    this.index = Flatbush.from(scene.index.buffer, scene.index.byteOffset);
  }

  static of(scene: MapScene): Sampler {
    if (!samplers.has(scene)) samplers.set(scene, new Sampler(scene));
    return samplers.get(scene)!;
  }

  /** `likely` is a cell to try first. */
  locate(x: number, y: number, likely?: number): Site | null {
    const near = likely === undefined ? null : this.siteIn(likely, x, y);
    if (near && isInside(near)) return near;
    const [east, north] = [x - this.scene.origin[0], y - this.scene.origin[1]];
    for (const cell of this.index.search(east, north, east, north)) {
      const site = this.siteIn(cell, x, y);
      if (isInside(site)) return site;
    }
    return null;
  }

  /** A point in a cell's own coordinates, even if it lies outside. */
  siteIn(cell: number, x: number, y: number): Site {
    const { corners, origin } = this.scene;
    const at = 6 * cell;
    const [ax, ay] = [corners[at], corners[at + 1]];
    const [bx, by] = [corners[at + 2] - ax, corners[at + 3] - ay];
    const [cx, cy] = [corners[at + 4] - ax, corners[at + 5] - ay];
    const [px, py] = [x - origin[0] - ax, y - origin[1] - ay];
    const twiceArea = bx * cy - cx * by;
    return { cell, b: (px * cy - cx * py) / twiceArea, c: (bx * py - px * by) / twiceArea };
  }

  value(site: Site, values: Float32Array): number {
    return interpolate(values, (6 * values.length) / this.scene.corners.length, site);
  }

  bed(site: Site): number {
    return this.scene.datum + this.value(site, this.scene.bed);
  }

  read(site: Site, frame: Frame): PointValues {
    const bed = this.bed(site);
    const depth = this.value(site, frame.depth);
    if (depth <= 0) return { level: bed, depth: 0, u: 0, v: 0 };
    return {
      level: bed + depth,
      depth,
      u: this.value(site, frame.u),
      v: this.value(site, frame.v),
    };
  }

  /** The top of the water or the ground; nothing off the mesh. */
  surface(x: number, y: number, water?: Water): number | undefined {
    const site = this.locate(x, y);
    return site
      ? this.bed(site) + (water ? Math.max(this.value(site, water.depth), 0) : 0)
      : undefined;
  }

  /** The first point of the surface that the line of sight through a pixel meets. */
  sight(
    projection: Projection,
    [left, top]: Point,
    water: Water | undefined,
    highest: number,
  ): Point | null {
    const at = (elevation: number) => projection.fromScreen(left, top, elevation);
    const [low, high] = [this.scene.bedRange[0], Math.max(this.scene.bedRange[1], highest)];
    const [foot, head] = [at(low), at(high)];
    const along = (part: number): Point => [
      head[0] + part * (foot[0] - head[0]),
      head[1] + part * (foot[1] - head[1]),
    ];
    const buried = (part: number) =>
      (this.surface(...along(part), water) ?? -Infinity) >= high + part * (low - high) - 1e-9;
    for (let step = 0; step <= SIGHT_STEPS.march; step++) {
      let [above, below] = [Math.max(step - 1, 0) / SIGHT_STEPS.march, step / SIGHT_STEPS.march];
      if (!buried(below)) continue;
      for (let halving = 0; halving < SIGHT_STEPS.bisect; halving++) {
        const middle = (above + below) / 2;
        if (buried(middle)) below = middle;
        else above = middle;
      }
      return along(below);
    }
    return null;
  }
}

const isInside = ({ b, c }: Site) => Math.min(b, c, 1 - b - c) >= -EDGE_TOLERANCE;
