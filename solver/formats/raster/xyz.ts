/** Lists of points, one a line: gridded or scattered heights, or the vertices of a line. */
import { readPrj, summariseCrs, WGS84, type Sidecar } from '../crs/crs';
import { detectDelimiter, isComment, splitHeadings } from '../delimited';
import { boxOf, range } from '../extent';
import { Lines } from '../lines';
import { NumberList } from '../number-list';
import { decodeText } from '../text';
import { findUnit, unitInHeading } from '../units';
import { inMemory, isNodataMark, type Raster } from './raster';

export interface Points extends Sidecar {
  x: Float64Array;
  y: Float64Array;
  /** As stored, marks for no data included. NaN where there is none. */
  z: Float64Array;
  headerLines: number;
  /** Metres in the units that the headings give. */
  metres?: number;
  heightMetres?: number;
  /** True where the heading of the third value calls it a depth. */
  depths: boolean;
}

const X_HEADING = /^\W*(point_)?(x|east(ing)?|lon(g|gitude)?|rechtswert)(?![a-z])/i;
const Y_HEADING = /^\W*(point_)?(y|north(ing)?|lat(itude)?|hochwert)(?![a-z])/i;
const Z_HEADING =
  /^\W*(point_)?(z|elev(ation)?|height|level|bed|depth|alt(itude)?|h[oö]e?he)(?![a-z])/i;
/** As in a surveyor's `P,N,E,Z`. Beside x and y, `n` is a number or a roughness. */
const SURVEY_HEADINGS = [/^\W*e(?![a-z])/i, /^\W*n(?![a-z])/i];
const NO_VALUE = /^(|nan|na|n\/a|#n\/a|null)$/i;

function numbersOn(lines: Lines): number {
  let count = 0;
  for (let word = 0; word < lines.count; word++) if (!Number.isNaN(lines.tryNumber(word))) count++;
  return count;
}

/** The columns that are headed as x and y, if both are. */
export function planColumns(headings: string[]): number[] | undefined {
  return [[X_HEADING, Y_HEADING], SURVEY_HEADINGS]
    .map((names) => names.map((name) => headings.findIndex((heading) => name.test(heading))))
    .find((columns) => !columns.includes(-1));
}

function chooseColumns(headings: string[], width: number, counted: boolean): number[] {
  const plan = planColumns(headings);
  const z = headings.findIndex((heading) => Z_HEADING.test(heading));
  if (plan) return [...plan, z >= 0 ? z : Math.max(...plan) + 1];
  return width > 3 && counted ? [1, 2, 3] : [0, 1, 2];
}

/** @param needed 3 for heights, 2 where a height is optional. */
export function readXyz(file: string, bytes: Buffer, needed: 2 | 3 = 3): Points {
  const sample = decodeText(bytes.subarray(0, 2 ** 16)).split('\n');
  const delimiter = detectDelimiter(sample);
  const lines = new Lines(file, bytes, '"', delimiter.trim());
  let heading = '';
  for (;;) {
    lines.expect(needed === 3 ? 'a line of x, y and z' : 'a line of x and y');
    const numbers = numbersOn(lines);
    if (
      numbers >= needed &&
      !isComment(lines.word(0)) &&
      (2 * numbers > lines.count || !Number.isNaN(lines.tryNumber(0)))
    )
      break;
    // A first point with a slip in it is not a heading.
    if (numbers > 1 && numbers >= lines.count - 1 && X_HEADING.test(heading)) break;
    if (!/^sep=/i.test(lines.word(0))) heading = sample[lines.line - 1] ?? '';
  }
  const headerLines = lines.line - 1;
  const headings = splitHeadings(heading, delimiter, lines.count) ?? [];
  const firsts = sample
    .slice(headerLines)
    .filter((line) => line.trim() !== '' && !isComment(line))
    .map((line) => Number(/^\W*(\d+)[^\d.]/.exec(line)?.[1]));
  // The x of a metre grid also counts up by one, but starts again with each row.
  const counted =
    firsts.length > 1 &&
    firsts.slice(0, 3).every((first, i) => first === firsts[0] + i) &&
    firsts.lastIndexOf(firsts[0]) === 0;
  const columns = chooseColumns(headings, lines.count, counted || Number.isNaN(lines.tryNumber(0)));
  const width = lines.count;

  const [x, y, z] = columns.map(() => new NumberList());
  do {
    if (Number.isNaN(lines.tryNumber(0)) && isComment(lines.word(0))) continue;
    if (delimiter === ',' && lines.count > Math.max(width, headings.length)) {
      throw lines.error(
        'It has more values than the first row.',
        'Use decimal points, or semicolons between values.',
      );
    }
    x.push(lines.number(columns[0], 'x'));
    y.push(lines.number(columns[1], 'y'));
    const height = lines.tryNumber(columns[2]);
    // Without a delimiter, a short line may lack any of its values.
    const empty = NO_VALUE.test(Number.isNaN(height) ? lines.word(columns[2]) : '0');
    const absent =
      Number.isNaN(height) &&
      (needed === 2 || (empty && (delimiter.trim() !== '' || columns[2] < lines.count)));
    z.push(absent ? NaN : lines.number(columns[2], 'z'));
  } while (lines.next());

  const [xHeading, , zHeading] = columns.map((column) => headings[column] ?? '');
  const sidecar = readPrj(file);
  return {
    x: x.values,
    y: y.values,
    z: z.values,
    headerLines,
    ...sidecar,
    crs: sidecar.crs ?? (/^\W*lon/i.test(xHeading) ? WGS84 : undefined),
    metres: findUnit(unitInHeading(xHeading), 'length')?.factor,
    heightMetres: findUnit(unitInHeading(zHeading), 'length')?.factor,
    depths: /^\W*depth/i.test(zHeading),
  };
}

/** The evenly spaced positions that all the values lie on, to a hundredth of a step. */
function lattice(values: Float64Array): { first: number; step: number; count: number } | undefined {
  const distinct = values
    .slice()
    .sort()
    .filter((value, i, sorted) => value !== sorted[i - 1]);
  const [first, count] = [distinct[0], distinct.length];
  const step = (distinct[count - 1] - first) / (count - 1);
  const even = distinct.every((value, i) => Math.abs(value - first - i * step) <= step / 100);
  return count > 1 && even ? { first, step, count } : undefined;
}

/** The raster that the points make, in any order and with some left out; undefined if scattered. */
export function asGrid(points: Points): Raster | undefined {
  const across = lattice(points.x);
  const up = across && lattice(points.y);
  if (!across || !up || across.count * up.count > 4 * points.x.length) return undefined;
  const values = new Float64Array(across.count * up.count).fill(NaN);
  points.z.forEach((z, i) => {
    const col = Math.round((points.x[i] - across.first) / across.step);
    const row = up.count - 1 - Math.round((points.y[i] - up.first) / up.step);
    if (!isNodataMark(z)) values[row * across.count + col] = z;
  });
  return {
    cols: across.count,
    rows: up.count,
    left: across.first - across.step / 2,
    top: up.first + (up.count - 0.5) * up.step,
    cellWidth: across.step,
    cellHeight: up.step,
    crs: points.crs,
    heightMetres: points.heightMetres,
    nodata: null,
    ...inMemory(values, across.count),
    skipped: points.skipped,
    companions: points.companions,
    details: {},
  };
}

export function summarisePoints(points: Points): Record<string, unknown> {
  const { x, y, z } = points;
  const grid = asGrid(points);
  const at = (i: number) => [x[i], y[i], z[i]];
  return {
    points: x.length,
    header_lines: points.headerLines,
    bbox: boxOf(x, y),
    z_range: range(z),
    nodata_points: z.filter(isNodataMark).length,
    first: at(0),
    last: at(x.length - 1),
    grid: grid
      ? { cols: grid.cols, rows: grid.rows, cell_size: [grid.cellWidth, grid.cellHeight] }
      : null,
    crs: summariseCrs(points.crs),
    not_imported: points.skipped,
  };
}
