import type { Frame } from '../../solver/model/simulation';
import type { Site } from '../../solver/mesh/nodal';
import { Projection, type Camera } from './camera';
import type { Sampler } from './sampler';

const SPACING_PIXELS = 22;
const LONGEST_PIXELS = 21;
/** An arrow any shorter would show no direction. */
const SHORTEST_PIXELS = 4;
/** Slower water is still, however slow the fastest is. */
const STILL_SPEED = 1e-6;

/** An arrow of unit length along x, about its middle, counter-clockwise from the tip. */
const OUTLINE = [
  [0.5, 0],
  [0.06, 0.23],
  [0.12, 0.065],
  [-0.5, 0.045],
  [-0.5, -0.045],
  [0.12, -0.065],
  [0.06, -0.23],
];

export interface Anchor {
  x: number;
  y: number;
  site: Site;
}

/** Points of the mesh, evenly spaced on the screen. They keep to the ground as the map is panned. */
export function arrowAnchors(sampler: Sampler, camera: Camera): Anchor[] {
  const spacing = SPACING_PIXELS / 2 ** camera.zoom;
  const [left, foot, right, head] = new Projection(camera).visibleBox();
  const [x0, y0] = sampler.scene.origin;
  const [west, south, east, north] = [left - x0, foot - y0, right - x0, head - y0];
  const anchors: Anchor[] = [];
  for (let row = Math.floor(south / spacing); row <= north / spacing + 1; row++) {
    for (let column = Math.floor(west / spacing); column <= east / spacing + 1; column++) {
      const x = (column + (row % 2 === 0 ? 0 : 0.5)) * spacing;
      const y = row * spacing;
      const site = sampler.locate(x + x0, y + y0);
      if (site) anchors.push({ x, y, site });
    }
  }
  return anchors;
}

/** Outlines of arrows whose areas are in proportion to the speed, up to `fastest`. */
export function arrowOutlines(
  sampler: Sampler,
  anchors: Anchor[],
  frame: Frame,
  { zoom, fastest, film }: { zoom: number; fastest: number; film: number },
): [number, number][][] {
  const outlines: [number, number][][] = [];
  for (const { x, y, site } of anchors) {
    const { depth, u, v } = sampler.read(site, frame);
    const speed = Math.hypot(u, v);
    const pixels = LONGEST_PIXELS * Math.sqrt(Math.min(speed / fastest, 1));
    if (depth <= film || speed < STILL_SPEED || pixels < SHORTEST_PIXELS) continue;
    const scale = pixels / 2 ** zoom / speed;
    outlines.push(
      OUTLINE.map(([along, across]) => [
        x + scale * (along * u - across * v),
        y + scale * (along * v + across * u),
      ]),
    );
  }
  return outlines;
}
