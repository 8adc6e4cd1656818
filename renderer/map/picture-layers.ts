import type { Layer } from '@deck.gl/core';
import { BitmapLayer } from '@deck.gl/layers';
import type { Box, Camera, Point } from './camera';
import { DifferenceLayer } from './layers/difference-layer';
import { EdgesLayer } from './layers/edges-layer';
import { GlyphLayer } from './layers/glyph-layer';
import { SkirtLayer } from './layers/skirt-layer';
import { TerrainLayer } from './layers/terrain-layer';
import { TroubledLayer } from './layers/troubled-layer';
import { WaterLayer } from './layers/water-layer';
import type { Backdrop, Picture, Style } from './picture';

export interface Setting {
  camera: Camera;
  backdrop: Backdrop | null;
  /** It lies under all else, and is not draped on the mesh. */
  relief?: Backdrop | null;
  dark: boolean;
  /** Pixels of the canvas to one of the camera. */
  pixelRatio: number;
}

export interface Glyphs {
  arrows?: Float32Array;
  streaks?: Float32Array;
}

/** The relief is faint, so that the mesh stands out from it. */
const RELIEF_OPACITY = { light: 0.3, dark: 0.03 };

export function backdropLayers(
  { backdrop, relief, camera, dark }: Setting,
  [x, y]: Point,
): Layer[] {
  const bitmap = (id: string, shown: Backdrop | null | undefined, opacity: number) => {
    if (!shown || camera.tilt) return [];
    const [west, south, east, north] = shown.box;
    const bounds: Box = [west - x, south - y, east - x, north - y];
    return [new BitmapLayer({ id, image: shown.image, bounds, opacity })];
  };
  return [
    ...bitmap('relief', relief, RELIEF_OPACITY[dark ? 'dark' : 'light']),
    ...bitmap('backdrop', backdrop, 1),
  ];
}

/** The layers of a pane, lowest first. */
export function pictureLayers(
  { scene, sheet, frame, difference }: Picture,
  style: Style,
  setting: Setting,
  { arrows, streaks }: Glyphs,
): Layer[] {
  const { camera, backdrop, dark, pixelRatio } = setting;
  const exaggeration = camera.tilt?.exaggeration ?? 0;
  const common = { scene, exaggeration, pixelRatio };
  const layers = [
    ...backdropLayers(setting, scene.origin),
    new TerrainLayer({ id: 'terrain', ...common, backdrop, dark, muted: !!difference }),
    style.layers.mesh && camera.tilt && new EdgesLayer({ id: 'bed-edges', ...common, dark }),
    camera.tilt && new SkirtLayer({ id: 'skirt', ...common, depth: sheet?.depth, dark }),
    sheet && new WaterLayer({ id: 'water', ...common, sheet, style }),
    difference && new DifferenceLayer({ id: 'difference', ...common, pair: difference, style }),
    frame && style.layers.troubled && new TroubledLayer({ id: 'troubled', ...common, frame }),
    style.layers.mesh && !camera.tilt && new EdgesLayer({ id: 'edges', ...common, dark }),
    streaks && new GlyphLayer({ id: 'streaks', glyphs: streaks, shape: 'streak', exaggeration }),
    arrows && new GlyphLayer({ id: 'arrows', glyphs: arrows, shape: 'arrow', exaggeration }),
  ];
  return layers.filter((layer) => !!layer);
}
