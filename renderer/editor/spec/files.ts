/** What may be said of each kind of file. */
import { filter, number, row, select, text, type FileUse } from './controls';

const STATED = 'As stated';
const LENGTHS = ['m', 'ft', 'us-ft', 'cm', 'mm'];

const layer = text('layer', 'Layer', { fallback: 'The only one', suggest: 'layer' });
export const fileCrs = text('crs', 'CRS of the file', {
  fallback: STATED,
  suggest: ['local', 'EPSG:4326'],
  help: 'Such as EPSG:32756. "local" takes its coordinates as they are.',
});
const unit = text('unit', 'Length unit', { fallback: STATED, suggest: LENGTHS });
const heightUnit = text('heightUnit', 'Height unit', { fallback: STATED, suggest: LENGTHS });
const units = row('', unit, heightUnit);
const positive = select('positive', 'Its values are', {
  options: [
    [STATED, undefined],
    ['Elevations (positive up)', 'up'],
    ['Depths (positive down)', 'down'],
  ],
});
const attribute = text('attribute', 'Attribute with the value', {
  fallback: 'None',
  suggest: 'attribute',
});
const only = filter('filter', 'Only features with', {});
const column = text('column', 'Column', { fallback: 'The one that fits', suggest: 'column' });
const valueUnit = text('unit', 'Unit of the values', {
  fallback: STATED,
  suggest: ['m3/s', 'ft3/s', 'l/s', 'm', 'ft', 'mm/h', 'in/h', 'm/s', 'km/h', 'kn'],
});
const decimal = select('decimal', 'Decimal mark', {
  options: [
    ['Detect it', undefined],
    ['Point: 1.5', '.'],
    ['Comma: 1,5', ','],
  ],
});
const fieldOptions = [
  layer,
  attribute,
  text('variable', 'Variable of a mesh file', { fallback: 'The bed', suggest: 'variable' }),
  fileCrs,
  units,
  positive,
  row(
    '',
    number('nodata', 'No-data value', { fallback: STATED }),
    select('sample', 'Sampling', {
      fallback: 'average',
      options: [
        ['Average', 'average'],
        ['At nodes', 'point'],
      ],
    }),
  ),
  only,
];

export const FILES = {
  mesh: { title: 'a mesh', options: [layer, fileCrs, units, positive] },
  shapes: { title: 'a file of shapes', columns: 'vertices', options: [layer, fileCrs, unit, only] },
  crest: {
    title: 'a file of lines',
    columns: 'vertices',
    options: [layer, attribute, fileCrs, units, positive, only],
  },
  field: { title: 'a raster, points or polygons', columns: 'heights', options: fieldOptions },
  series: {
    title: 'a time series',
    columns: 'series',
    options: [
      column,
      valueUnit,
      row(
        '',
        text('timeUnit', 'Unit of time', { fallback: STATED, suggest: ['s', 'min', 'h', 'd'] }),
        text('timeZone', 'Time zone', { fallback: "The project's", suggest: ['UTC'] }),
      ),
      select('dateOrder', 'Order of dates', {
        options: [
          ['Detect it', undefined],
          ['Day, month, year', 'dmy'],
          ['Month, day, year', 'mdy'],
          ['Year, month, day', 'ymd'],
        ],
      }),
      decimal,
    ],
  },
  rating: {
    title: 'a rating curve',
    columns: 'series',
    options: [
      column,
      valueUnit,
      heightUnit,
      number('datum', 'Elevation of zero stage', { quantity: 'length', fallback: 0 }),
      decimal,
    ],
  },
  tide: { title: 'a table of constituents', unseen: 'file', options: [fileCrs, units, decimal] },
  run: { title: 'a run folder', unseen: 'run', options: [] },
  selafin: {
    title: 'a Selafin file',
    unseen: 'file',
    options: [
      number('time', 'At the time', { quantity: 'time', fallback: 'The last' }),
      fileCrs,
      units,
    ],
  },
  boundaries: { title: 'a TELEMAC boundary file', unseen: 'file', options: [] },
} satisfies Record<string, FileUse>;
