import type { Site } from '../../solver/mesh/nodal';
import type { Frame } from '../../solver/model/simulation';
import type { Projection } from './camera';
import { GlyphList } from './glyphs';
import type { Style } from './picture';
import { boxOf, type Sampler } from './sampler';

const SPACING_PIXELS = 24;
const LONGEST_PIXELS = 23;
/** An arrow any shorter would show no direction. */
const SHORTEST_PIXELS = 5;
/** Slower water is still, however slow the fastest is. */
export const STILL_SPEED = 1e-6;
/** The spacing on the ground changes in this many steps as the zoom doubles, so it does not swim. */
const STEPS_PER_ZOOM = 4;

export interface Anchor {
  x: number;
  y: number;
  site: Site;
  /** From 0 to 1 at random, but the same for this anchor wherever the map is panned. */
  rank: number;
}

/** A frame as it is seen. */
export interface Flow extends Pick<Style, 'fastest' | 'film'> {
  sampler: Sampler;
  frame: Frame;
  anchors: Anchor[];
  zoom: number;
}

export function anchorSpacing(zoom: number): number {
  return SPACING_PIXELS / 2 ** (Math.floor(zoom * STEPS_PER_ZOOM) / STEPS_PER_ZOOM);
}

/** Points of the mesh, evenly spaced on the screen. They keep to the ground as the map is panned. */
export function screenAnchors(sampler: Sampler, projection: Projection): Anchor[] {
  const { scene } = sampler;
  const spacing = anchorSpacing(projection.camera.zoom);
  const [seen, whole] = [projection.visibleBox(), boxOf(scene)];
  const [west, south, east, north] = seen.map(
    (edge, side) =>
      ((side < 2 ? Math.max : Math.min)(edge, whole[side]) - scene.origin[side % 2]) / spacing,
  );
  const anchors: Anchor[] = [];
  for (let row = Math.floor(south); row <= north + 1; row++) {
    for (let column = Math.floor(west) - 1; column <= east + 1; column++) {
      const x = scene.origin[0] + (column + (row % 2 === 0 ? 0 : 0.5)) * spacing;
      const y = scene.origin[1] + row * spacing;
      const site = sampler.locate(x, y, anchors.at(-1)?.site.cell);
      const rank = Math.abs(Math.sin(12.9898 * column + 78.233 * row) * 43758.5453) % 1;
      if (site) anchors.push({ x, y, site, rank });
    }
  }
  return anchors;
}

/** Arrows whose areas are in proportion to the speed, up to `fastest`. */
export function arrowGlyphs({ sampler, frame, anchors, zoom, fastest, film }: Flow): Float32Array {
  const glyphs = new GlyphList(sampler.scene, anchors.length);
  for (const { x, y, site } of anchors) {
    const { level, depth, u, v } = sampler.read(site, frame);
    const speed = Math.hypot(u, v);
    const pixels = LONGEST_PIXELS * Math.sqrt(Math.min(speed / fastest, 1));
    if (depth <= film || speed < STILL_SPEED || pixels < SHORTEST_PIXELS) continue;
    const length = pixels / 2 ** zoom;
    glyphs.add(x, y, level, (length * u) / speed, (length * v) / speed, 0, length, 1);
  }
  return glyphs.values;
}
