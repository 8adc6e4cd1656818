/** The forms of the values that recur in a project: fields, areas, lines and series. */
import { getAt, type Value } from '../json';
import {
  absent,
  choice,
  file,
  number,
  shape,
  table,
  text,
  type At,
  type Column,
  type FileUse,
  type Form,
  type NumberControl,
} from './controls';
import { FILES } from './files';

type Described = Pick<NumberControl, 'quantity' | 'unit' | 'help' | 'presets' | 'fallback'>;

export const has = (key: string) => (value: Value) => getAt(value, [key]) !== undefined;

export const name = text('name', 'Name', { fallback: 'None' });
export const neededName = text('name', 'Name', {});

export function fromFile(use: FileUse, label: string, columns?: [Column, Column]): Form {
  return {
    label,
    is: has('file'),
    make: (ask) => ask.file(use),
    controls: [file('', 'File', { use, columns })],
  };
}

function constant(label: string, start: number, described: Described): Form {
  return {
    label: 'Constant',
    is: (value) => typeof value === 'number' || value === undefined,
    make: () => start,
    controls: [number('', label, described)],
  };
}

/** A number, a formula or a file. */
export function field(at: At, label: string, start: number, described: Described = {}) {
  const formula: Form = {
    label: 'Formula in x and y',
    is: (value) => typeof value === 'string',
    make: (_ask, before) => String(typeof before === 'number' ? before : start),
    controls: [
      text('', `${label} formula`, {
        multiline: true,
        help: 'In SI or mm, whatever the display. For example 2 - 0.01*x.',
      }),
    ],
  };
  return choice(at, `${label} from`, {
    forms: [constant(label, start, described), formula, fromFile(FILES.field, 'File')],
  });
}

/** A number, a table in time or a file. */
export function series(at: At, label: string, start: number, described: Described = {}) {
  const { quantity, unit } = described;
  const columns: [Column, Column] = [
    { label: 'Time', quantity: 'time' },
    { label, quantity, unit },
  ];
  const inTime: Form = {
    label: 'Table in time',
    is: Array.isArray,
    make: (ask, before) =>
      [0, ask.endTime()].map((time) => [time, typeof before === 'number' ? before : start]),
    controls: [table('', label, { columns })],
  };
  return choice(at, `${label} from`, {
    forms: [constant(label, start, described), inTime, fromFile(FILES.series, 'File', columns)],
  });
}

function drawn(kind: 'polygon' | 'line', label: string, what: string): Form {
  return {
    label,
    is: Array.isArray,
    make: (ask) => ask.draw(kind, what),
    controls: [shape('', what, { shape: kind })],
  };
}

export function areaForms(what: string): Form[] {
  return [
    drawn('polygon', 'Drawn polygon', what),
    {
      label: 'Circle',
      is: has('circle'),
      make: (ask) => ask.circle(what),
      controls: [
        shape('circle', 'Centre', { shape: 'point' }),
        number('radius', 'Radius', { quantity: 'length' }),
      ],
    },
    fromFile(FILES.shapes, 'Polygons of a file'),
  ];
}

const materials: Form = {
  label: 'Materials of the mesh',
  is: has('material'),
  make: () => ({ material: 1 }),
  controls: [
    text('material', 'Materials', {
      suggest: 'material',
      help: 'Names or numbers, with commas between.',
    }),
  ],
};

export const area = choice('area', 'Where', { forms: [...areaForms('Area'), materials] });
export const anyArea = choice('area', 'Where', { forms: [absent('Everywhere'), ...area.forms] });

export function lineForms(what: string, use: FileUse = FILES.shapes): Form[] {
  return [drawn('line', 'Drawn line', what), fromFile(use, 'Lines of a file')];
}
