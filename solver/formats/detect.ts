/** Tells a file's format from its content. Its extension only settles what content leaves open. */
import { extname } from 'node:path';
import { InputError } from '../input-error';
import { detectDelimiter, isComment, isNumeric, splitCells } from './delimited';
import { readHead } from './files';
import { planColumns } from './raster/xyz';
import { isSelafin } from './selafin';
import { isDate } from './series/dates';
import { TIME_HEADING } from './series/table';
import { RDB_FORMAT_ROW } from './series/usgs';
import { decodeText } from './text';

export const FORMAT_NAMES = {
  '2dm': 'SMS 2DM',
  gmsh: 'Gmsh',
  selafin: 'Selafin',
  cli: 'TELEMAC boundary conditions',
  adcirc: 'ADCIRC grid',
  srhgeom: 'SRH-2D',
  srhhydro: 'SRH-2D',
  netcdf: 'UGRID',
  hdf5: 'HDF5',
  geotiff: 'GeoTIFF',
  'ascii-grid': 'ESRI ASCII grid',
  xyz: 'XYZ points',
  shapefile: 'Shapefile',
  geopackage: 'GeoPackage',
  json: 'JSON',
  rdb: 'USGS RDB',
  noos: 'NOOS',
  table: 'table',
};

export type Format = keyof typeof FORMAT_NAMES;

const HEAD_BYTES = 2 ** 17;

const SIGNATURES: [Format, string][] = [
  ['geotiff', 'II*\0'],
  ['geotiff', 'MM\0*'],
  ['geotiff', 'II+\0'],
  ['geotiff', 'MM\0+'],
  ['hdf5', '\x89HDF'],
  ['netcdf', 'CDF\x01'],
  ['netcdf', 'CDF\x02'],
  ['netcdf', 'CDF\x05'],
  ['geopackage', 'SQLite format 3'],
  ['shapefile', '\0\0\x27\x0a'],
];

const KEYWORDS: [Format, RegExp][] = [
  ['gmsh', /^[ \t]*\$MeshFormat/im],
  ['json', /^\s*[{[]\s*["{[\]}]/],
  ['2dm', /^[ \t]*(MESH2D\b|(ND|E3T|E4Q)([ \t]+\S+){4})/im],
  ['srhgeom', /^[ \t]*SRHGEOM/im],
  ['srhhydro', /^[ \t]*SRHHYDRO/im],
  ['ascii-grid', /^[ \t]*(ncols|nrows)[ \t]+\d/im],
  ['rdb', RDB_FORMAT_ROW],
  ['noos', /^#[ \t]*(Timeseries retrieved from|Analyse time[ \t]*:)/im],
];

const EXTENSIONS = new Map<string, Format>([
  ['.2dm', '2dm'],
  ['.14', 'adcirc'],
  ['.gr3', 'adcirc'],
  ['.cli', 'cli'],
  ['.xyz', 'xyz'],
  ['.noos', 'noos'],
  ['.qsl', 'table'],
  ['.json', 'json'],
  ['.geojson', 'json'],
  ['.slf', 'selafin'],
]);

/** Two counts, then node 1 with three more numbers. */
const ADCIRC_START =
  /^(.*\n){0,3}?[ \t]*\d+[ \t,]+\d+([ \t]+[^\d\s.-].*)?\s*\n[ \t]*1([ \t,]+[-+\d.eEdD]+){3}\s/;
const CLI_ROW = /^\s*(\d[ \t]+){3}(\S+[ \t]+){8}\d+[ \t]+1\b/;

const ADVICE = new Map([
  ['.zip', 'Unpack it first.'],
  ['.gz', 'Unpack it first.'],
  ['.xlsx', 'Save the sheet as CSV.'],
  ['.xls', 'Save the sheet as CSV.'],
  ['.dbf', 'Give the .shp file.'],
  ['.shx', 'Give the .shp file.'],
]);

/** Points, unless the headings or the first column say that it runs in time. */
function tableFormat(text: string): Format {
  const lines = text.split('\n').slice(0, 2000);
  const delimiter = detectDelimiter(lines);
  const rows = lines.filter((line) => !isComment(line)).map((line) => splitCells(line, delimiter));
  const start = rows.findIndex((cells) => cells.filter(isNumeric).length > 1);
  const headings = rows.slice(0, start).flat();

  if (start < 0 || rows[start].some((cell) => isDate(cell) && !isNumeric(cell))) return 'table';
  if (planColumns(headings) && !TIME_HEADING.test(rows[start - 1]?.[0] ?? '')) return 'xyz';
  if (headings.some((heading) => TIME_HEADING.test(heading))) return 'table';
  const firsts = rows
    .slice(start, -1)
    .flatMap(([cell]) => (cell ? [parseFloat(cell.replace(',', '.'))] : []));
  return firsts.some((value, i) => value <= firsts[i - 1]) ? 'xyz' : 'table';
}

export function detectFormat(file: string): Format {
  const head = readHead(file, HEAD_BYTES);
  const extension = extname(file).toLowerCase();
  const refuse = (problem: string, remedy: string) => new InputError({ file, problem, remedy });
  if (head.length === 0) throw refuse('The file is empty.', 'Export or copy it again.');
  const start = head.toString('latin1', 0, 16);
  const signed = SIGNATURES.find(([, signature]) => start.startsWith(signature));
  if (signed && extension !== '.shx') return signed[0];
  if (isSelafin(head) && head[84] + head[87] === 80) return 'selafin';

  const text = decodeText(head);
  const format =
    KEYWORDS.find(([, keyword]) => keyword.test(text))?.[0] ?? EXTENSIONS.get(extension);
  if (format) return format;
  if (text.includes('\0') || ADVICE.has(extension)) {
    const remedy =
      'Convert it to one that the manual lists under "File formats", or copy it again.';
    throw refuse('It is in no format that Freshet reads.', ADVICE.get(extension) ?? remedy);
  }
  const opening = text.slice(0, 2000).replace(/[ \t]+/g, ' ');
  if (ADCIRC_START.test(opening)) return 'adcirc';
  return CLI_ROW.test(opening) ? 'cli' : tableFormat(text);
}
