import { mdiVectorTriangle } from '@mdi/js';
import type { JsonObject } from '../json';
import { choice, file, folded, number, row, select, toggle, within, type Form } from './controls';
import { FILES } from './files';
import { brief, fileOf, inAreas, type Section } from './section';
import { areaForms, has, lineForms } from './values';

const size = number('size', 'Cell size', {
  quantity: 'length',
  help: 'The typical length of an edge. Half the size is four times the cells.',
});
const extent = (axis: 'x' | 'y') =>
  row(
    axis,
    number(0, `${axis} from`, { coordinate: true }),
    number(1, `${axis} to`, { coordinate: true }),
  );

export const MESH_FORMS: Form[] = [
  {
    label: 'Generated in an outline',
    is: has('generate'),
    async make(ask) {
      const outline = await ask.draw('polygon', 'Outline');
      return { generate: { outline, size: ask.cellSize(outline) } };
    },
    controls: [
      within(
        'generate',
        size,
        choice('outline', 'Outline', { forms: areaForms('Outline') }),
        folded(
          'Advanced',
          number('grading', 'Grading', {
            fallback: 0.2,
            help: 'How fast cells grow away from a refinement; at most 0.3.',
          }),
          number('tolerance', 'Tolerance', {
            quantity: 'length',
            fallback: '1% of the size',
            help: 'How far a line may move, to merge points and drop detail.',
          }),
          number('maxCells', 'Most cells', { fallback: '20,000,000' }),
        ),
      ),
    ],
  },
  {
    label: 'From a mesh file',
    is: has('file'),
    make: (ask) => ask.file(FILES.mesh),
    controls: [
      file('', 'File', { use: FILES.mesh }),
      folded(
        'TELEMAC',
        file('boundaryFile', 'Boundary file', {
          use: FILES.boundaries,
          bare: true,
          help: 'By default, the .cli file of the same name.',
        }),
      ),
    ],
  },
  {
    label: 'Rectangle',
    is: has('rectangle'),
    make: () => ({ rectangle: { x: [0, 1000], y: [0, 500], cells: [60, 30] } }),
    controls: [
      within(
        'rectangle',
        extent('x'),
        extent('y'),
        row('cells', number(0, 'Cells along x', {}), number(1, 'Cells along y', {})),
        select('periodic', 'Joined sides', {
          options: [
            ['None', undefined],
            ['West and east', ['x']],
            ['South and north', ['y']],
            ['Both pairs', ['x', 'y']],
          ],
        }),
      ),
    ],
  },
  {
    label: '1D channel',
    is: has('interval'),
    make: () => ({ interval: { x: [0, 1000], cells: 200 } }),
    controls: [
      within(
        'interval',
        extent('x'),
        number('cells', 'Cells', {}),
        toggle('periodic', 'Join its ends', { fallback: false }),
      ),
    ],
  },
];

const generated = {
  colour: '#6b7787',
  applies: (project: JsonObject) => has('generate')(project.mesh),
};

export const MESH: Section = {
  id: 'mesh',
  title: 'Mesh',
  icon: mdiVectorTriangle,
  help: 'The triangles on which the flow is worked out.',
  keys: ['mesh'],
  controls: [choice('mesh', 'Kind of mesh', { forms: MESH_FORMS })],
  lists: [
    {
      ...generated,
      at: ['mesh', 'generate', 'holes'],
      noun: 'Hole',
      controls: [
        choice('', 'Shape', {
          forms: areaForms('Hole'),
          help: 'It is left out of the mesh, with walls around it.',
        }),
      ],
      adds: inAreas('Hole', (area) => area),
      describe: fileOf,
    },
    {
      ...generated,
      at: ['mesh', 'generate', 'breaklines'],
      noun: 'Breakline',
      controls: [
        choice('', 'Shape', {
          forms: lineForms('Breakline'),
          help: 'Edges follow it, as they should a bank or a crest.',
        }),
      ],
      adds: {
        'Breakline: draw a line': (ask) => ask.draw('line', 'Breakline'),
        'Breakline: lines of a file…': (ask) => ask.file(FILES.shapes),
      },
      describe: fileOf,
    },
    {
      ...generated,
      at: ['mesh', 'generate', 'refine'],
      noun: 'Refinement',
      controls: [size, choice('area', 'Where', { forms: areaForms('Refinement') })],
      adds: inAreas('Refinement', (area, ask) => ({ area, size: ask.cellSize() / 2 })),
      describe: (entry, format) => brief(entry.size, 'length', format),
    },
  ],
};
