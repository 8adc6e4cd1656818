import type { Range } from '../../solver/service/api';
import type { Style } from './picture';
import { RAMPS } from './ramps';

/** A number for each cell of the scene, drawn in place of the water. NaN is left out. */
export interface CellField {
  title: string;
  values: Float32Array;
  range: Range;
  /** Makes the low end the dark one. */
  reversed?: boolean;
}

export function cellFieldStyle({ range, reversed }: CellField, style: Style): Style {
  const stops = reversed ? RAMPS.Ember.toReversed() : RAMPS.Ember;
  return {
    ...style,
    scale: { range, stops, exponent: 1 },
    layers: { ...style.layers, mesh: false },
  };
}
