/** The project as a whole: what it is called, what it records, and how it runs. */
import {
  mdiFileDocumentOutline,
  mdiMapMarkerOutline,
  mdiPlaylistPlay,
  mdiTuneVariant,
} from '@mdi/js';
import { DEFAULT_WET_DEPTH } from '../../../solver/model/envelopes';
import { DEFAULT_EDDY_VISCOSITY } from '../../../solver/physics/eddy-viscosity';
import { choice, folded, number, row, select, shape, text, toggle, within } from './controls';
import { FILES } from './files';
import { fileOf, type Section } from './section';
import { lineForms, neededName } from './values';

export const PROJECT: Section = {
  id: 'project',
  title: 'Project',
  icon: mdiFileDocumentOutline,
  help: '',
  keys: ['name', 'description', 'crs'],
  lists: [],
  controls: [
    text('name', 'Name', { fallback: "The file's name" }),
    text('description', 'Description', { fallback: 'None', multiline: true }),
    text('crs', 'Coordinate system', {
      fallback: 'Local metres',
      help: 'A projected CRS: an EPSG code such as EPSG:32756, WKT or a PROJ string. Files are brought to it; what you have drawn keeps its numbers.',
    }),
  ],
};

export const GAUGES: Section = {
  id: 'gauges',
  title: 'Gauges and sections',
  icon: mdiMapMarkerOutline,
  help: 'A gauge records level, depth and velocity. A section records the flow through a line.',
  keys: [],
  controls: [],
  lists: [
    {
      at: ['gauges'],
      noun: 'Gauge',
      colour: '#e8890c',
      controls: [neededName, shape('at', 'Gauge', { shape: 'point' })],
      adds: {
        'Gauge: click its place': async (ask) => ({
          name: ask.newName('Gauge'),
          at: (await ask.draw('point', 'Gauge'))[0],
        }),
      },
      describe: () => '',
    },
    {
      at: ['flowLines'],
      noun: 'Section',
      colour: '#d1492e',
      controls: [
        neededName,
        choice('line', 'Line', {
          forms: lineForms('Section'),
          help: 'From the left bank to the right, so that flow downstream is positive.',
        }),
      ],
      adds: {
        'Section: draw a line': async (ask) => ({
          name: ask.newName('Section'),
          line: await ask.draw('line', 'Section'),
        }),
        'Section: line of a file…': async (ask) => ({
          name: ask.newName('Section'),
          line: await ask.file(FILES.shapes),
        }),
      },
      describe: ({ line }) => fileOf(line) || 'section',
    },
  ],
};

const TIME = { quantity: 'time' } as const;

export const SETTINGS: Section = {
  id: 'settings',
  title: 'Run settings',
  icon: mdiTuneVariant,
  help: 'Preview, Standard and Fine, beside Run, trade time for accuracy on the same mesh.',
  keys: ['time', 'solver', 'envelopes'],
  lists: [],
  controls: [
    within(
      'time',
      number('end', 'Duration', { ...TIME, help: 'Type seconds, or 90 min, 6 h or 2 d.' }),
      row(
        '',
        number('frameEvery', 'Frame every', { ...TIME, fallback: 'Auto' }),
        number('gaugeEvery', 'Gauges every', { ...TIME, fallback: 'Auto' }),
      ),
      folded(
        'Dates',
        text('start', 'Start', {
          fallback: 'None',
          help: 'The date of time zero, such as 2020-04-03T16:30+10:00.',
        }),
        text('zone', 'Time zone', {
          fallback: 'That of the start',
          help: 'Of dates that have none: UTC, +10:00 or Europe/Paris.',
        }),
      ),
    ),
    folded(
      'Advanced',
      within(
        'solver',
        select('method', 'Method', {
          options: [
            ['Fast; in 1D, reference', undefined],
            ['Fast', 'fast'],
            ['Reference: the paper as published', 'reference'],
          ],
        }),
        row(
          '',
          number('degree', 'Degree', { fallback: 1 }),
          number('gravity', 'Gravity', { quantity: 'acceleration', fallback: 9.81 }),
        ),
        number('timeStep', 'Fixed time step', { ...TIME, fallback: 'The stable step' }),
        number('eddyViscosity', 'Eddy viscosity coefficient', {
          fallback: DEFAULT_EDDY_VISCOSITY,
          help: 'C in ν = C·u*·h. Zero turns it off.',
        }),
        toggle('limiters', 'Limit shocks', { fallback: true }),
        toggle('localTimeStepping', 'Longer steps in large cells', { fallback: true }),
      ),
      within(
        'envelopes',
        number('wetDepth', 'Flooded from a depth of', {
          quantity: 'length',
          fallback: DEFAULT_WET_DEPTH,
          help: 'For the arrival time and the duration of flooding.',
        }),
      ),
    ),
    folded(
      'Reference method',
      within(
        'solver',
        number('cfl', 'Courant number', { fallback: 'By the degree' }),
        number('troubledTolerance', 'Troubled-cell tolerance', { fallback: 0.02 }),
        number('dryFraction', 'Dry fraction', { fallback: '0.005 with dry land' }),
        number('velocityLimit', 'Velocity limit', { quantity: 'speed', fallback: 'None' }),
      ),
    ),
  ],
};

export const RUNS: Section = {
  id: 'runs',
  title: 'Runs and scenarios',
  icon: mdiPlaylistPlay,
  help: '',
  keys: ['scenarios', 'sweeps'],
  controls: [],
  lists: [],
};
