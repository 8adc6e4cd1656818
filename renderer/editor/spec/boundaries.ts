import { mdiArrowCollapseHorizontal } from '@mdi/js';
import { objectOf, without, type JsonObject } from '../json';
import {
  absent,
  choice,
  list,
  noKeys,
  number,
  oneOf,
  row,
  table,
  text,
  type Ask,
  type Column,
  type Control,
  type Form,
} from './controls';
import { FILES } from './files';
import { brief, type Section } from './section';
import { field, fromFile, lineForms, name, series } from './values';

const CONSTITUENTS = 'M2 S2 N2 K2 K1 O1 P1 Q1 M4 M6 MN4 MS4 2N2 MU2 NU2 L2 SA SSA MM MF';

const constituents = list('constituents', 'Constituent', {
  make: () => ({ name: 'M2', amplitude: 0.5, phase: 0 }),
  controls: [
    row(
      '',
      text('name', 'Constituent', { fallback: 'None', suggest: CONSTITUENTS.split(' ') }),
      number('period', 'Period', { quantity: 'time', fallback: 'By name' }),
    ),
    oneOf('Amplitude and phase', [
      {
        label: 'Given here',
        keys: ['amplitude', 'phase'],
        make: () => ({ amplitude: 0.5, phase: 0 }),
        controls: [
          field('amplitude', 'Amplitude', 0.5, { quantity: 'length' }),
          field('phase', 'Phase', 0, { quantity: 'angle' }),
        ],
      },
      noKeys('From the table'),
    ]),
    row(
      '',
      number('nodalFactor', 'Nodal factor', { fallback: 1 }),
      number('equilibrium', 'Equilibrium', { quantity: 'angle', fallback: 0 }),
    ),
  ],
});

const tide = choice('tide', 'Tide', {
  forms: [
    absent('None'),
    {
      label: 'Harmonic constituents',
      is: (value) => value !== undefined,
      make: () => ({ constituents: [{ name: 'M2', amplitude: 0.5, phase: 0 }] }),
      help: 'The tide is added to the level.',
      controls: [
        constituents,
        choice('table', 'Table along the boundary', {
          forms: [absent('None'), fromFile(FILES.tide, 'File')],
        }),
        number('ramp', 'Ramp up over', { quantity: 'time', fallback: 0 }),
      ],
    },
  ],
});

const RATING: [Column, Column] = [
  { label: 'Level', quantity: 'length' },
  { label: 'Discharge', quantity: 'discharge' },
];
const level = series('value', 'Water level', 0, { quantity: 'length', fallback: 'None' });

interface Condition {
  label: string;
  help: string;
  start?(ask: Ask): JsonObject;
  controls?: Control[];
}

const CONDITIONS: Record<string, Condition> = {
  discharge: {
    label: 'Inflow',
    help: 'Shared along the line by conveyance. A negative one draws water out.',
    start: () => ({ value: 10 }),
    controls: [series('value', 'Discharge', 10, { quantity: 'discharge' })],
  },
  level: {
    label: 'Water level or tide',
    help: 'Holds the level, and so reflects waves.',
    start: (ask) => ({ value: ask.levelAt() }),
    controls: [level, tide],
  },
  free: {
    label: 'Free outflow',
    help: 'Carries the flow on as it comes, and lets none in. On a flat bed it backs up.',
  },
  normalDepth: {
    label: 'Normal depth',
    help: 'Lets out the uniform flow of a slope. It needs roughness.',
    start: () => ({ slope: 0.001 }),
    controls: [number('slope', 'Slope', { help: 'Of the water downstream: 0.001 is 1 in 1000.' })],
  },
  rating: {
    label: 'Rating curve',
    help: 'Lets out the discharge that belongs to the level.',
    start: (ask) => ({ table: [0, 1].map((rise) => [ask.levelAt() + rise, 10 * rise]) }),
    controls: [
      choice('table', 'Rating from', {
        forms: [
          {
            label: 'Table',
            is: Array.isArray,
            make: (ask) => CONDITIONS.rating.start!(ask).table,
            controls: [table('', 'Rating', { columns: RATING })],
          },
          fromFile(FILES.rating, 'File', RATING),
        ],
      }),
    ],
  },
  wave: {
    label: 'Incoming wave',
    help: 'Sends in a wave of this level over the initial water, and lets others leave.',
    controls: [level, tide],
  },
  farField: { label: 'Far field', help: 'Holds the initial water outside, so that waves leave.' },
  wall: { label: 'Wall', help: 'As the outline is wherever there is no boundary.' },
};

const types = Object.entries(CONDITIONS).map(
  ([type, { start, controls = [], ...words }]): Form => ({
    ...words,
    controls,
    term: type,
    is: (entry) => (objectOf(entry).type ?? 'wall') === type,
    make: (ask, entry) => ({
      ...without(entry, ['value', 'tide', 'slope', 'table']),
      type,
      ...start?.(ask),
    }),
  }),
);

const side: Form = {
  label: 'Side of the mesh',
  is: (where) => typeof where === 'string',
  make: (ask) => ask.freeSide(),
  controls: [text('', 'Side', { suggest: 'side' })],
};

export const BOUNDARIES: Section = {
  id: 'boundaries',
  title: 'Boundaries',
  icon: mdiArrowCollapseHorizontal,
  help: 'Rivers, outlets and tides: where water crosses the outline. The rest of it is a wall.',
  keys: [],
  controls: [],
  lists: [
    {
      at: ['boundaries'],
      noun: 'Boundary',
      colour: '#d6336c',
      controls: [
        name,
        choice('where', 'Where', { forms: [side, ...lineForms('Boundary')] }),
        choice('', 'Condition', { forms: types, term: 'type' }),
      ],
      adds: {
        'Inflow: draw along the outline': async (ask) => ({
          name: ask.newName('Inflow'),
          where: await ask.draw('line', 'Inflow'),
          type: 'discharge',
          value: 10,
        }),
        'Outlet: draw along the outline': async (ask) => ({
          name: ask.newName('Outlet'),
          where: await ask.draw('line', 'Outlet'),
          type: 'free',
        }),
        'A whole side of the mesh': (ask) => ({
          name: ask.newName('Boundary'),
          where: ask.freeSide(),
          type: 'free',
        }),
      },
      describe({ type = 'wall', value, where }, format) {
        const quantity = type === 'discharge' ? 'discharge' : 'length';
        const what = brief(value, quantity, format) || CONDITIONS[String(type)].label.toLowerCase();
        return typeof where === 'string' ? `${where}, ${what}` : what;
      },
    },
  ],
};
