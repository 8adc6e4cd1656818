/** What adds water, takes it away or pushes it, over the area of the mesh. */
import { mdiWaterPlusOutline, mdiWeatherPouring, mdiWeatherWindy } from '@mdi/js';
import { getAt, isObject } from '../json';
import { absent, choice, number, oneOf, within } from './controls';
import { brief, inArea, inAreas, type Section } from './section';
import { anyArea, area, field, name, series } from './values';

export const SOURCES: Section = {
  id: 'sources',
  title: 'Sources and sinks',
  icon: mdiWaterPlusOutline,
  help: 'Water that wells up or drains inside the mesh, evenly over an area. A river that enters at the edge goes under Boundaries.',
  keys: [],
  controls: [],
  lists: [
    {
      at: ['sources'],
      noun: 'Source',
      colour: '#0b9aae',
      controls: [
        name,
        series('discharge', 'Discharge', 10, {
          quantity: 'discharge',
          help: 'A negative one is a sink.',
        }),
        area,
      ],
      adds: inAreas('Source', (where, ask) => ({
        name: ask.newName('Source'),
        area: where,
        discharge: 10,
      })),
      describe: ({ discharge }, format) => brief(discharge, 'discharge', format),
    },
  ],
};

const DEPTH = { quantity: 'rainDepth' } as const;
const RATE = { quantity: 'rainRate' } as const;
const LOSSES = { initialMm: 10, continuingMmPerHour: 2.5 };

export const RAIN: Section = {
  id: 'rain',
  title: 'Rain and losses',
  icon: mdiWeatherPouring,
  help: 'Rains that overlap both fall. Of losses that overlap, the later one wins.',
  keys: [],
  controls: [],
  lists: [
    {
      at: ['rain'],
      noun: 'Rain',
      colour: '#5c7cfa',
      controls: [series('mmPerHour', 'Intensity', 20, RATE), anyArea],
      adds: {
        'Rain everywhere': () => ({ mmPerHour: 20 }),
        ...inAreas('Rain', (where) => ({ area: where, mmPerHour: 20 })),
      },
      describe: (entry, format) => inArea(brief(entry.mmPerHour, 'rainRate', format), entry),
    },
    {
      at: ['losses'],
      noun: 'Loss',
      colour: '#8f8a1c',
      layered: true,
      controls: [
        oneOf('Loss model', [
          {
            label: 'Initial and continuing',
            keys: Object.keys(LOSSES),
            make: () => LOSSES,
            help: 'Zero for both makes the area impervious.',
            controls: [
              field('initialMm', 'Initial loss', 10, { ...DEPTH, fallback: 0 }),
              field('continuingMmPerHour', 'Continuing loss', 2.5, { ...RATE, fallback: 0 }),
            ],
          },
          {
            label: 'Green and Ampt',
            keys: ['greenAmpt'],
            make: () => ({
              greenAmpt: { conductivityMmPerHour: 3.4, suctionMm: 89, deficit: 0.3 },
            }),
            controls: [
              within(
                'greenAmpt',
                field('conductivityMmPerHour', 'Conductivity', 3.4, RATE),
                field('suctionMm', 'Suction head', 89, DEPTH),
                field('deficit', 'Moisture deficit', 0.3, {
                  help: 'The porosity less the initial water content.',
                }),
              ),
            ],
          },
        ]),
        anyArea,
      ],
      adds: {
        'Loss everywhere': () => LOSSES,
        ...inAreas('Loss', (where) => ({ area: where, ...LOSSES })),
      },
      describe: (entry, format) =>
        inArea(entry.greenAmpt ? 'Green-Ampt' : brief(entry.initialMm, 'rainDepth', format), entry),
    },
  ],
};

const SPEED = { quantity: 'speed' } as const;
const drag = number('drag', 'Drag coefficient', { fallback: 'By the speed' });

export const WIND: Section = {
  id: 'wind',
  title: 'Wind and rotation',
  icon: mdiWeatherWindy,
  help: 'For lakes, estuaries and coasts.',
  keys: ['wind', 'coriolis'],
  lists: [],
  controls: [
    choice('wind', 'Wind at 10 m', {
      forms: [
        absent('None'),
        {
          label: 'Speed and direction',
          is: (wind) => getAt(wind, ['velocity']) === undefined,
          make: () => ({ speed: 10, direction: 270 }),
          controls: [
            series('speed', 'Speed', 10, SPEED),
            series('direction', 'Direction', 270, {
              quantity: 'angle',
              help: 'Where it comes from, clockwise from grid north.',
            }),
            drag,
          ],
        },
        {
          label: 'Components',
          is: (wind) => getAt(wind, ['velocity']) !== undefined,
          make: () => ({ velocity: [10, 0] }),
          controls: [
            within('velocity', series(0, 'Eastward', 10, SPEED), series(1, 'Northward', 0, SPEED)),
            drag,
          ],
        },
      ],
    }),
    choice('coriolis', 'Coriolis force', {
      forms: [
        absent('None'),
        { label: "At the CRS's latitude", is: (on) => on === true, make: () => true, controls: [] },
        {
          label: 'At a given latitude',
          is: isObject,
          make: () => ({ latitude: 45 }),
          controls: [
            number('latitude', 'Latitude', { quantity: 'angle', help: 'South is negative.' }),
          ],
        },
      ],
    }),
  ],
};
