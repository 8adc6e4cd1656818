/** What an export may be asked for. The command line and the workspace share these names. */
import { z } from 'zod';

const PICTURE = ['width', 'height', 'range', 'title', 'units', 'minDepth', 'ground'] as const;
const RASTER = ['variable', 'time', 'cellSize', 'minDepth', 'ground', 'units'] as const;
const FRAMES = ['variable', 'time', 'from', 'to', 'interval'] as const;
const MESH = [...FRAMES, 'minDepth'] as const;
const TABLE = ['table', 'name', 'timeAs', 'decimalComma', 'units'] as const;

/** Each format's extensions, the usual one first, and the options that it takes. */
export const FORMATS = {
  geotiff: { extensions: ['tif', 'tiff'], needsMap: true, options: RASTER },
  geojson: {
    extensions: ['geojson', 'json'],
    needsMap: true,
    options: [...RASTER, 'shape', 'levels', 'lonLat'],
  },
  ugrid: { extensions: ['nc'], needsMap: true, options: MESH },
  selafin: { extensions: ['slf', 'res'], needsMap: true, options: MESH },
  vtk: { extensions: ['pvd', 'vtu', 'vtk'], needsMap: false, options: MESH },
  csv: { extensions: ['csv', 'txt'], needsMap: false, options: [...FRAMES, ...TABLE] },
  gif: { extensions: ['gif'], needsMap: false, options: [...FRAMES, ...PICTURE, 'fps'] },
  report: {
    extensions: ['html', 'htm'],
    needsMap: false,
    options: ['title', 'units', 'minDepth', 'ground'],
  },
} as const;

export type ExportFormat = keyof typeof FORMATS;

const number = z.number('a number');
const positive = number.positive('a number above 0');
const seconds = number.nonnegative('seconds from 0');
const pixels = z.int('a whole number').min(200, '200 or more').max(4096, '4096 or less');
const choice = <const Words extends string[]>(...words: Words) =>
  z.enum(words, `one of ${words.join(', ')}`);

/** Each message completes "Give …". */
export const exportOptionsSchema = z
  .strictObject({
    format: choice(...(Object.keys(FORMATS) as ExportFormat[])),
    variable: z.array(z.string()).min(1, 'a variable'),
    time: seconds,
    from: seconds,
    to: seconds,
    interval: positive,
    units: choice('si', 'us'),
    /** In the unit of the project's coordinates. */
    cellSize: positive,
    /** This, `levels` and `range` are in the exported units. */
    minDepth: number.nonnegative('a depth from 0'),
    ground: choice('terrain', 'mesh'),
    shape: choice('outline', 'contours'),
    levels: z.array(number).min(1, 'a level').max(200, 'at most 200 levels'),
    lonLat: z.boolean(),
    table: choice('gauges', 'flows', 'profile'),
    name: z.array(z.string()).min(1, 'a name'),
    timeAs: choice('s', 'min', 'h', 'date'),
    decimalComma: z.boolean(),
    width: pixels,
    height: pixels,
    fps: number.min(0.1, '0.1 or more').max(50, '50 or less'),
    range: z
      .tuple([number, number], 'two numbers')
      .refine(([low, high]) => low < high, 'the lower number first'),
    title: z.string(),
  })
  .partial()
  .required({ format: true });

export type ExportOptions = z.infer<typeof exportOptionsSchema>;
export type OptionName = keyof ExportOptions;

export const flagOf = (option: string) =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
