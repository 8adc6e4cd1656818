import { HAZARD_CLASSES } from '../../../solver/model/envelopes';
import { READINGS } from '../variables';
import functions from './paint.glsl?raw';

const limits = HAZARD_CLASSES.slice(0, -1).map(
  ({ depth, speed, product }) => `vec3(${depth}, ${speed}, ${product})`,
);

/** `paint.glsl`, with the tables that it shares with the page. */
export const PAINT_SOURCE = [
  ...READINGS.map((reading, at) => `const int READ_${reading.toUpperCase()} = ${at};`),
  `const vec3 HAZARD_LIMITS[${limits.length}] = vec3[${limits.length}](${limits.join(', ')});`,
  functions,
].join('\n');
