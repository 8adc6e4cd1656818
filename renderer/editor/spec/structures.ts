import { mdiBridge } from '@mdi/js';
import type { Point } from '../json';
import {
  absent,
  choice,
  folded,
  list,
  noKeys,
  number,
  oneOf,
  row,
  select,
  shape,
  toggle,
  type KeyedForm,
} from './controls';
import { FILES } from './files';
import { crestLevel, drawCrest } from './ground';
import { brief, type EntryList, type Section } from './section';
import { lineForms, name, series } from './values';

const COLOUR = '#8a55d6';
const LENGTH = { quantity: 'length' } as const;
const point = (key: string, label: string) => shape(key, label, { shape: 'point' });

const breaches = list('breaches', 'Breach', {
  async make(ask) {
    const [at] = await ask.draw('point', 'Breach');
    return { at, time: 0, bottom: ask.levelAt(at), width: 20 };
  },
  controls: [
    point('at', 'Centre'),
    oneOf('It opens', [
      {
        label: 'At a time',
        keys: ['time'],
        make: () => ({ time: 0 }),
        controls: [number('time', 'Opening time', { quantity: 'time' })],
      },
      {
        label: 'At a water level',
        keys: ['level'],
        make: (_ask, { bottom }) => ({ level: Number(bottom) + 1 }),
        controls: [number('level', 'Trigger level', LENGTH)],
      },
    ]),
    row('', number('bottom', 'Final floor', LENGTH), number('width', 'Final width', LENGTH)),
    row(
      '',
      number('initialWidth', 'First width', { ...LENGTH, fallback: 0 }),
      number('duration', 'Grows over', { quantity: 'time', fallback: 0 }),
    ),
  ],
});

const weirs: EntryList = {
  at: ['weirs'],
  noun: 'Weir',
  colour: COLOUR,
  controls: [
    name,
    crestLevel,
    choice('crest', 'Crest', {
      forms: lineForms('Crest', FILES.crest),
      help: 'It lies on the nearest edges. A breakline puts it exactly in place.',
    }),
    number('coefficient', 'Weir coefficient', {
      quantity: 'rootLength',
      fallback: 1.705,
      help: 'C in Q = C·L·H^1.5.',
    }),
    breaches,
  ],
  adds: {
    'Weir or levee: draw its crest': async (ask) => ({
      name: ask.newName('Weir'),
      ...(await drawCrest(ask)),
    }),
    'Weir or levee: line of a file…': async (ask) => ({
      name: ask.newName('Weir'),
      crest: await ask.file(FILES.crest),
    }),
  },
  describe: ({ elevation, crest }, format) => brief(elevation ?? crest, 'length', format),
};

const inlet = (options: Record<string, string>) =>
  select('inlet', 'Kind of inlet', {
    fallback: 'squareHeadwall',
    options: Object.entries({ 'Square edge in a headwall': 'squareHeadwall', ...options }),
  });

const barrels: KeyedForm[] = [
  {
    label: 'Pipe',
    keys: ['diameter'],
    make: () => ({ diameter: 0.9, inlet: undefined }),
    controls: [
      number('diameter', 'Diameter', LENGTH),
      inlet({
        'Concrete, groove end in a headwall': 'grooveHeadwall',
        'Concrete, groove end projecting': 'grooveProjecting',
        'Metal, in a headwall': 'metalHeadwall',
        'Metal, mitred to the slope': 'metalMitred',
        'Metal, projecting': 'metalProjecting',
      }),
    ],
  },
  {
    label: 'Box',
    keys: ['width', 'height'],
    make: () => ({ width: 2, height: 1.5, inlet: undefined }),
    controls: [
      row('', number('width', 'Width', LENGTH), number('height', 'Height', LENGTH)),
      inlet({ 'Flared wingwalls': 'flaredWingwalls', 'Parallel wingwalls': 'parallelWingwalls' }),
    ],
  },
];

const radius = (fallback: string | number) =>
  number('radius', 'Reach of each end', {
    ...LENGTH,
    fallback,
    help: 'Cells this near to an end share its flow.',
  });

const culverts: EntryList = {
  at: ['culverts'],
  noun: 'Culvert',
  colour: COLOUR,
  controls: [
    name,
    oneOf('Barrel', barrels),
    number('barrels', 'Number of barrels', { fallback: 1 }),
    oneOf('Inverts', [
      noKeys('On the bed'),
      {
        label: 'At given levels',
        keys: ['inverts'],
        make: (ask, { from, to }) => ({
          inverts: [from, to].map((end) => ask.levelAt(end as Point)),
        }),
        controls: [
          row('inverts', number(0, 'At the inlet', LENGTH), number(1, 'At the outlet', LENGTH)),
        ],
      },
    ]),
    toggle('flap', 'Flap gate: no flow back', { fallback: false }),
    point('from', 'Inlet'),
    point('to', 'Outlet'),
    folded(
      'Advanced',
      number('length', 'Length', { ...LENGTH, fallback: 'End to end' }),
      number('manning', "Manning's n", { fallback: '0.012; metal 0.024' }),
      row(
        '',
        number('entranceLoss', 'Entrance loss', { fallback: 'By the inlet' }),
        number('exitLoss', 'Exit loss', { fallback: 1 }),
      ),
      radius("The barrels' width"),
    ),
  ],
  adds: {
    'Culvert: click its inlet and outlet': async (ask) => {
      const [from, to] = await ask.draw('segment', 'Culvert');
      return { name: ask.newName('Culvert'), from, to, diameter: 0.9 };
    },
  },
  describe: ({ diameter, width }, format) =>
    `${diameter ? 'pipe' : 'box'} ${brief(diameter ?? width, 'length', format)}`,
};

const pumps: EntryList = {
  at: ['pumps'],
  noun: 'Pump',
  colour: COLOUR,
  controls: [
    name,
    series('discharge', 'Discharge', 1, { quantity: 'discharge' }),
    oneOf('It runs', [
      noKeys('Always'),
      {
        label: 'Between two levels',
        keys: ['startLevel', 'stopLevel'],
        make(ask, { from }) {
          const bed = ask.levelAt(from as Point);
          return { startLevel: bed + 1, stopLevel: bed + 0.5 };
        },
        controls: [
          row(
            '',
            number('startLevel', 'Starts at', LENGTH),
            number('stopLevel', 'Stops at', LENGTH),
          ),
        ],
      },
    ]),
    point('from', 'Intake'),
    choice('to', 'It delivers', {
      forms: [
        absent('Out of the model'),
        {
          label: 'To a point',
          is: Array.isArray,
          make: async (ask) => (await ask.draw('point', 'Outfall'))[0],
          controls: [point('', 'Outfall')],
        },
      ],
    }),
    folded('Advanced', radius(0)),
  ],
  adds: {
    'Pump: click its intake and outfall': async (ask) => {
      const [from, to] = await ask.draw('segment', 'Pump');
      return { name: ask.newName('Pump'), from, to, discharge: 1 };
    },
  },
  describe: ({ discharge }, format) => brief(discharge, 'discharge', format),
};

export const STRUCTURES: Section = {
  id: 'structures',
  title: 'Structures',
  icon: mdiBridge,
  help: 'Weirs, levees and their breaches, culverts and pumps. Their heights are elevations.',
  keys: [],
  controls: [],
  lists: [weirs, culverts, pumps],
};
