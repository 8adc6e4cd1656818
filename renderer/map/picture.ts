import type { Frame } from '../../solver/model/simulation';
import type { MapScene, Range } from '../../solver/service/api';
import type { DisplayUnit } from '../util/units';
import type { Box } from './camera';
import type { SheetPair } from './difference';
import type { Rgb } from './ramps';
import type { Sheet } from './sheet';
import type { Variable } from './variables';

export interface ColourScale {
  stops: Rgb[];
  /** The values at the ends of the ramp. */
  range: Range;
  /** The position on the ramp is the position in the range to this power. */
  exponent: number;
}

/** How water is drawn. It is the same for each pane, and holds still through an animation. */
export interface Style {
  variable: Variable;
  scale: ColourScale;
  /** Water no deeper than this is not drawn. */
  film: number;
  opacity: number;
  /** Metres between contours of the surface, or null for none. */
  contourInterval: number | null;
  /** The speed of the longest arrow. */
  fastest: number;
  /** The unit of the contours' labels. */
  length: DisplayUnit;
  layers: Record<'labels' | 'arrows' | 'particles' | 'gauges' | 'troubled' | 'mesh', boolean>;
}

/** What one pane of the map holds. */
export interface Picture {
  scene: MapScene;
  /** The run's name, where there are two. */
  name?: string;
  /** For the legend. */
  note?: string;
  sheet?: Sheet;
  /** Absent for envelopes and differences, which have no direction of flow. */
  frame?: Frame;
  difference?: SheetPair;
}

/** A north-up image of the ground. */
export interface Backdrop {
  image: ImageBitmap;
  box: Box;
}
