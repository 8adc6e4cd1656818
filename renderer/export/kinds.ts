/** The exports that the dialog offers, and how its form becomes their options. */
import type { ExportOptions } from '../../solver/results/export/options';
import type { ExportChoices } from '../../solver/service/export-api';
import { parseNumber } from '../editor/form/numbers';

export interface Kind {
  title: string;
  /** The file's format, and what it is for. */
  subtitle: string;
  about: string;
  fixed: ExportOptions;
  fields: (keyof ExportOptions)[];
  /** Chosen at first. With several, several may be chosen. */
  variables?: string[];
  /** Where it offers only some. */
  offered?: { value: string; title: string }[];
  /** Ends the suggested name of the file. */
  suffix?: string;
  suits(run: ExportChoices): boolean;
}

const SPAN = ['from', 'to', 'interval'] as const;
const TABLE: Kind['fields'] = ['name', 'variable', ...SPAN, 'timeAs', 'units', 'decimalComma'];
const MAP: Kind['fields'] = ['variable', 'time', 'cellSize', 'minDepth', 'ground', 'units'];
const SHAPES: Kind['fields'] = [...MAP, 'levels', 'lonLat'];
const hasMap = (run: ExportChoices) => run.hasMap;
export const offer = (titles: Record<string, string>) =>
  Object.entries(titles).map(([value, title]) => ({ value, title }));

export const KINDS: Kind[] = [
  {
    title: 'Gauges',
    subtitle: 'CSV',
    about: 'Time series at the gauges, for a spreadsheet.',
    fixed: { format: 'csv', table: 'gauges' },
    fields: TABLE,
    variables: ['level', 'depth', 'u', 'v'],
    offered: offer({
      level: 'Level',
      depth: 'Depth',
      u: 'u',
      v: 'v',
      speed: 'Speed',
      depthSpeed: 'Depth × speed',
    }),
    suffix: 'gauges',
    suits: ({ gauges }) => gauges.length > 0,
  },
  {
    title: 'Flows',
    subtitle: 'CSV',
    about: 'What passed through the boundaries, sources, structures and sections.',
    fixed: { format: 'csv', table: 'flows' },
    fields: TABLE,
    variables: ['discharge', 'volume'],
    offered: offer({ discharge: 'Discharge', volume: 'Volume' }),
    suffix: 'flows',
    suits: ({ flows }) => flows.length > 0,
  },
  {
    title: 'Profile',
    subtitle: 'CSV',
    about: 'The solution along the channel at one time.',
    fixed: { format: 'csv', table: 'profile' },
    fields: ['variable', 'time', 'units', 'decimalComma'],
    variables: ['bed', 'level', 'depth', 'u'],
    suffix: 'profile',
    suits: (run) => !run.hasMap,
  },
  {
    title: 'Raster map',
    subtitle: 'GeoTIFF',
    about: "One variable on a grid, in the project's coordinates. Dry ground is no data.",
    fixed: { format: 'geotiff' },
    fields: MAP,
    variables: ['maxDepth'],
    suits: hasMap,
  },
  {
    title: 'Flood outline',
    subtitle: 'GeoJSON',
    about: 'Polygons of the flooded ground, or of where a variable reaches each level.',
    fixed: { format: 'geojson', shape: 'outline' },
    fields: SHAPES,
    variables: ['maxDepth'],
    suffix: 'outline',
    suits: hasMap,
  },
  {
    title: 'Contours',
    subtitle: 'GeoJSON',
    about: 'Lines of equal value. They end at the shore.',
    fixed: { format: 'geojson', shape: 'contours' },
    fields: SHAPES,
    variables: ['maxLevel'],
    suffix: 'contours',
    suits: hasMap,
  },
  {
    title: 'Mesh for QGIS',
    subtitle: 'UGRID netCDF',
    about: 'Depth, level and velocity in each cell at each frame, and the envelopes. In SI units.',
    fixed: { format: 'ugrid' },
    fields: [...SPAN],
    suits: hasMap,
  },
  {
    title: 'Mesh for TELEMAC',
    subtitle: 'Selafin',
    about: 'Depth, level and velocity at the nodes at each frame. In SI units.',
    fixed: { format: 'selafin' },
    fields: [...SPAN],
    suits: hasMap,
  },
  {
    title: 'Mesh for ParaView',
    subtitle: 'VTK',
    about: 'The whole solution at each frame: a .pvd file, with a folder of frames beside it.',
    fixed: { format: 'vtk' },
    fields: [...SPAN],
    suits: () => true,
  },
  {
    title: 'Overview animation',
    subtitle: 'GIF',
    about: 'The whole mesh from above, with a legend, a clock, a scale bar and a title.',
    fixed: { format: 'gif' },
    fields: ['variable', 'title', ...SPAN, 'width', 'fps', 'units'],
    variables: ['depth'],
    suits: () => true,
  },
  {
    title: 'Run report',
    subtitle: 'HTML',
    about: 'One page to print or send: inputs, settings, maps, hydrographs, budget and warnings.',
    fixed: { format: 'report' },
    fields: ['title', 'units'],
    suffix: 'report',
    suits: () => true,
  },
];

/** The numbers are as they were typed; an empty one asks for the default. */
export function freshForm(kind: Kind, run: ExportChoices, units: 'si' | 'us') {
  return {
    name: kind.fixed.table === 'flows' ? [...run.flows] : [...run.gauges],
    variable: [...(kind.variables ?? [])],
    units,
    timeAs: 's' as NonNullable<ExportOptions['timeAs']>,
    ground: 'terrain' as NonNullable<ExportOptions['ground']>,
    decimalComma: false,
    lonLat: false,
    title: '',
    levels: '',
    ...(Object.fromEntries(NUMBERS.map((field) => [field, ''])) as Record<NumberField, string>),
  };
}

export const NUMBERS = ['time', ...SPAN, 'cellSize', 'minDepth', 'width', 'fps'] as const;
export type NumberField = (typeof NUMBERS)[number];
export type Form = ReturnType<typeof freshForm>;

/** A comma with no space after it is a decimal comma only where there is no point. */
const toNumbers = (text: string) =>
  text
    .trim()
    .split(text.includes('.') ? /[\s;,]+/ : /,?[\s;]+/)
    .filter(Boolean)
    .map(parseNumber);

/** What is wrong with a field, if anything. */
export function faultOf(field: keyof ExportOptions, form: Form): string | undefined {
  if (field === 'name' || field === 'variable') {
    return form[field].length === 0 ? 'Choose at least one' : undefined;
  }
  if (field === 'levels') {
    return toNumbers(form.levels).every(Number.isFinite)
      ? undefined
      : 'Give numbers, with spaces between';
  }
  const text = NUMBERS.includes(field as NumberField) ? form[field as NumberField].trim() : '';
  if (text === '') return undefined;
  const value = parseNumber(text);
  const within = (low: number, high: number) =>
    value >= low && value <= high ? undefined : `Give ${low} to ${high}`;
  if (field === 'width') return Number.isInteger(value) ? within(200, 4096) : 'Give whole pixels';
  if (field === 'fps') return within(0.1, 50);
  if (Number.isNaN(value) && text.includes(',')) return 'Give it without a comma';
  if (!Number.isFinite(value) || value < 0) return 'Give a number from 0';
  return value === 0 && (field === 'interval' || field === 'cellSize')
    ? 'Give more than 0'
    : undefined;
}

/** The kind's fields that mean something for this run and these variables. */
export function fieldsOf(kind: Kind, form: Form, run: ExportChoices): Kind['fields'] {
  const isEnvelope = (name: string) =>
    run.variables.some((one) => one.name === name && one.envelope);
  const timeless = form.variable.length > 0 && form.variable.every(isEnvelope);
  const idle = [
    ...(timeless ? ['time', ...SPAN] : []),
    ...(run.hasTerrain ? [] : ['ground']),
    ...(run.hasCrs ? [] : ['lonLat']),
  ];
  return kind.fields.filter((field) => !idle.includes(field));
}

export function optionsOf(kind: Kind, form: Form, run: ExportChoices): ExportOptions {
  const given = fieldsOf(kind, form, run).flatMap((field): [string, unknown][] => {
    const value = form[field as keyof Form];
    if (typeof value !== 'string') return [[field, Array.isArray(value) ? [...value] : value]];
    // Left to itself, an export whose terrain is gone warns and goes on.
    if (value.trim() === '' || (field === 'ground' && value === 'terrain')) return [];
    if (field === 'levels') return [[field, toNumbers(value)]];
    return [[field, NUMBERS.includes(field as NumberField) ? parseNumber(value) : value]];
  });
  return { ...Object.fromEntries(given), ...kind.fixed };
}
