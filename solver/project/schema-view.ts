/** What the workspace shows beside the results. None of it reaches the model. */
import { z } from 'zod';
import { because, name, placedFile, series } from './schema-values';

export const backgroundImage = placedFile.pick({ file: true, crs: true });

export const tileAddress = z
  .string()
  .max(2000)
  .refine(
    (address) =>
      /^https?:\/\/[^/{}@\\\s]+\/\S*$/i.test(address) &&
      [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(address)),
    because(
      'It is not the address of map tiles.',
      'Give one such as "https://tiles.example.org/{z}/{x}/{y}.png".',
    ),
  );

export const observation = z.strictObject({
  gauge: name,
  variable: z.enum(['level', 'depth', 'speed']),
  series,
});

export const view = z.strictObject({
  image: backgroundImage.optional(),
  tiles: z.strictObject({ address: tileAddress, credit: z.string().optional() }).optional(),
  observed: z.array(observation).optional(),
});

export type ViewSettings = z.output<typeof view>;
export type BackgroundImage = z.output<typeof backgroundImage>;
export type Observation = z.output<typeof observation>;
