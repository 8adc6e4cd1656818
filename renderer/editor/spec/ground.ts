/** The layers that say what the ground is like, and what water lies on it at the start. */
import { mdiGrass, mdiImageFilterHdrOutline, mdiWaves } from '@mdi/js';
import { getAt, objectOf, without } from '../json';
import {
  choice,
  file,
  noKeys,
  oneOf,
  within,
  type Ask,
  type Form,
  type KeyedForm,
} from './controls';
import { FILES } from './files';
import { brief, fileOf, inArea, inAreas, type Section } from './section';
import { anyArea, field, lineForms } from './values';

const LENGTH = { quantity: 'length' } as const;
const LATER_WINS = 'Where layers overlap, the later one wins.';

export const crestLevel = field('elevation', 'Crest level', 0, {
  ...LENGTH,
  fallback: 'From the file',
});

/** It starts a metre above the highest of its points. */
export async function drawCrest(ask: Ask) {
  const crest = await ask.draw('line', 'Crest');
  return { crest, elevation: Math.max(...crest.map((point) => ask.levelAt(point))) + 1 };
}

export const TERRAIN: Section = {
  id: 'terrain',
  title: 'Terrain',
  icon: mdiImageFilterHdrOutline,
  help: `The bed, in layers over the mesh's own. ${LATER_WINS}`,
  keys: [],
  controls: [],
  lists: [
    {
      at: ['terrain'],
      noun: 'Layer',
      colour: '#a8672c',
      layered: true,
      controls: [
        choice('', 'It gives', {
          forms: [
            {
              label: 'The elevation',
              is: (entry) => ['raise', 'crest'].every((key) => getAt(entry, [key]) === undefined),
              make: (ask, entry) => ({ area: getAt(entry, ['area']), elevation: ask.levelAt() }),
              controls: [field('elevation', 'Elevation', 0, LENGTH), anyArea],
            },
            {
              label: 'A rise over the layers before',
              is: (entry) => getAt(entry, ['raise']) !== undefined,
              make: (_ask, entry) => ({ area: getAt(entry, ['area']), raise: 3 }),
              controls: [
                field('raise', 'Rise', 3, { ...LENGTH, help: 'A negative one digs.' }),
                anyArea,
              ],
            },
            {
              label: 'A crest along a line',
              is: (entry) => getAt(entry, ['crest']) !== undefined,
              make: drawCrest,
              help: 'An unbroken barrier on any mesh. If it may be overtopped, use a weir.',
              controls: [
                crestLevel,
                choice('crest', 'Crest', { forms: lineForms('Crest', FILES.crest) }),
              ],
            },
          ],
        }),
      ],
      adds: {
        'Elevation from a DEM or points…': async (ask) => ({
          elevation: await ask.file(FILES.field),
        }),
        'Constant elevation or formula': (ask) => ({ elevation: ask.levelAt() }),
        ...inAreas('Raised area', (area) => ({ area, raise: 3 })),
        'Crest: draw a line': drawCrest,
      },
      describe(entry, format) {
        const { crest, raise, elevation } = entry;
        if (crest) return `crest, ${brief(elevation ?? crest, 'length', format)}`;
        const text = brief(raise ?? elevation, 'length', format);
        return inArea(raise === undefined ? text : `raise ${text}`, entry);
      },
    },
  ],
};

const MANNING_PRESETS = {
  Concrete: 0.013,
  'Paved road': 0.02,
  'Clean river bed': 0.03,
  'Pasture, gardens': 0.04,
  Brush: 0.07,
  'Dense forest': 0.12,
};

const law = (key: string, label: string, start: number, described: object): KeyedForm => ({
  label,
  keys: [key],
  make: () => ({ [key]: start }),
  controls: [field(key, label, start, described)],
});
const LAW_SYMBOLS = { manning: 'n', strickler: 'K', chezy: 'C', nikuradse: 'k' };
const LAW_QUANTITIES = { chezy: 'rootLength', nikuradse: 'length' } as const;

export const ROUGHNESS: Section = {
  id: 'roughness',
  title: 'Roughness',
  icon: mdiGrass,
  help: `Without a zone there is no friction. ${LATER_WINS}`,
  keys: [],
  controls: [],
  lists: [
    {
      at: ['friction'],
      noun: 'Zone',
      colour: '#3d9a47',
      layered: true,
      controls: [
        oneOf('Friction law', [
          law('manning', "Manning's n", 0.035, { presets: MANNING_PRESETS }),
          law('strickler', "Strickler's K", 30, { help: 'It is 1/n.' }),
          law('chezy', "Chézy's C", 40, { quantity: 'rootLength' }),
          law('nikuradse', "Nikuradse's k", 0.1, LENGTH),
        ]),
        anyArea,
      ],
      adds: {
        'Roughness everywhere': () => ({ manning: 0.035 }),
        ...inAreas('Zone', (area) => ({ area, manning: 0.035 })),
        'Values from a raster or polygons…': async (ask) => ({
          manning: await ask.file(FILES.field),
        }),
      },
      describe(entry, format) {
        const [key, symbol] = Object.entries(LAW_SYMBOLS).find(([own]) => own in entry) ?? [];
        if (!key) return '';
        const quantity = LAW_QUANTITIES[key as 'chezy'] ?? 'none';
        return inArea(`${symbol} ${brief(entry[key], quantity, format)}`, entry);
      },
    },
  ],
};

const flowOf = (key: string, label: string, quantity: 'speed' | 'unitDischarge'): KeyedForm => ({
  label,
  keys: [key],
  make: () => ({ [key]: [0, 0] }),
  controls: [
    within(key, ...['x', 'y'].map((axis, at) => field(at, `${label} in ${axis}`, 0, { quantity }))),
  ],
});
const flow = oneOf('Flow', [
  noKeys('At rest'),
  flowOf('velocity', 'Velocity', 'speed'),
  flowOf('discharge', 'Unit discharge', 'unitDischarge'),
]);
const WATER_KEYS = ['level', 'depth', 'state'];

const standing = (key: 'level' | 'depth', label: string): Form => ({
  label: `A ${key}`,
  is: (entry) => key in objectOf(entry),
  make: (ask, entry) => ({
    ...without(entry, WATER_KEYS),
    [key]: key === 'level' ? ask.levelAt() + 1 : 1,
  }),
  controls: [field(key, label, 1, LENGTH), flow],
});

const saved = (use: 'run' | 'selafin', label: string): Form => ({
  label,
  is(entry) {
    const { state } = objectOf(entry);
    const run = /\.run[\\/]?$/.test(String(getAt(state, ['file'])));
    return state !== undefined && run === (use === 'run');
  },
  make: async (ask, entry) => ({ area: objectOf(entry).area, state: await ask.file(FILES[use]) }),
  controls: [file('state', 'Results', { use: FILES[use] })],
});

export const INITIAL: Section = {
  id: 'initial',
  title: 'Initial water',
  icon: mdiWaves,
  help: `Without any, the ground starts dry. ${LATER_WINS}`,
  keys: [],
  controls: [],
  lists: [
    {
      at: ['initial'],
      noun: 'Water',
      colour: '#2f8fdd',
      layered: true,
      controls: [
        choice('', 'It starts from', {
          forms: [
            standing('level', 'Water level'),
            standing('depth', 'Depth'),
            saved('run', 'The end of an earlier run'),
            saved('selafin', 'A Selafin file'),
          ],
        }),
        anyArea,
      ],
      adds: {
        'Water level everywhere': (ask) => ({ level: ask.levelAt() + 1 }),
        ...inAreas('Water', (area, ask) => ({ area, level: ask.levelAt() + 1 })),
        'The end of an earlier run…': async (ask) => ({ state: await ask.file(FILES.run) }),
      },
      describe({ level, depth, state }, format) {
        if (state) return fileOf(state);
        return `${depth === undefined ? 'level' : 'depth'} ${brief(level ?? depth, 'length', format)}`;
      },
    },
  ],
};
