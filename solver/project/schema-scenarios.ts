/** Named variations of a project. */
import { z } from 'zod';
import { name } from './schema-values';

export const scenario = z.strictObject({
  name,
  description: z.string().optional(),
  /** New values by their places, as in `friction[0].manning`. Null removes one. */
  set: z.record(z.string(), z.unknown()).optional(),
});

/** A scenario for each combination of the values. */
export const sweep = z.strictObject({
  name,
  description: z.string().optional(),
  /** The changes that all of them share. */
  set: scenario.shape.set,
  vary: z.record(z.string(), z.array(z.unknown()).min(1)).optional(),
});

export type SweepInput = z.output<typeof sweep>;
