/** A project's series, as seconds of the run and values in SI. */
import { quote } from '../formats/lines';
import { wrongKind } from '../formats/read';
import { findGaps, hasDates, type Series } from '../formats/series/series';
import { findUnit, unitSymbols, type Quantity } from '../formats/units';
import { InputError } from '../input-error';
import type { TimeSeries } from '../model/series';
import { rounded } from '../rounded';
import { choose, sameName } from './choose';
import type { BuildContext } from './context';
import { unitFactor } from './frame';
import type { RatingFile, SeriesFile, SeriesInput } from './schema-values';

export interface SeriesUse {
  /** Absent for values that have no unit of ours, which are taken as they are. */
  quantity?: Quantity;
  /** The unit of values that state none, if it is not SI: "mm/h" for rain. */
  unit?: string;
  /** If given, a negative value is refused, with this remedy. */
  notNegative?: string;
}

function duration(seconds: number): string {
  return `${rounded(seconds)} s${Math.abs(seconds) >= 7200 ? ` (${rounded(seconds / 3600, 3)} h)` : ''}`;
}

function pickColumn(
  all: Series[],
  named: SeriesFile,
  place: string,
  context: BuildContext,
  quantity?: Quantity,
): Series {
  const { file, column } = named;
  const stem = (name: string) => name.replace(/\s*[([][^()[\]]*[)\]]$/, '');
  const matching = all.filter((series, index) => {
    if (column === undefined) return findUnit(series.unit, quantity) && quantity;
    return typeof column === 'number'
      ? (series.column ?? index + 1) === column
      : sameName(stem(series.name), column);
  });
  if (matching.length === 1) return matching[0];
  return all[
    choose(
      all.map(({ name }) => name),
      { file, key: 'column', wanted: column?.toString(), place },
      context,
    )
  ];
}

/** The factor of the unit that the project gives under `key`, or else that the file gives. */
function factorOf(
  given: string | undefined,
  stated: string | undefined,
  key: string,
  quantity: Quantity,
  at: Source,
): number | undefined {
  const { context, place, named } = at;
  const own = findUnit(stated, quantity);
  if (given !== undefined) {
    const factor = unitFactor(given, quantity, `${place}.${key}`, context);
    if (own && Math.abs(own.factor / factor - 1) > 1e-5) {
      context.warn(
        `${place}.${key}`,
        `It is ${given}, which is used, though ${named.file} says ${own.symbol}.`,
      );
    }
    return factor;
  }
  if (stated === undefined && quantity !== 'time' && context.frame.hasFeet) {
    context.warn(
      place,
      `${named.file} does not say what unit of ${quantity} it is in, and it is taken as metric, though the map is in feet. Set "${key}" to confirm or change that.`,
    );
  }
  if (own || stated === undefined) return own?.factor;
  throw context.error(
    place,
    `${named.file} gives ${quote(stated)} where a unit of ${quantity} is needed.`,
    `Choose another "column", or set "${key}" to one of ${unitSymbols(quantity).join(', ')}.`,
  );
}

interface Source {
  named: SeriesFile;
  place: string;
  context: BuildContext;
}

async function readColumn({ named, place, context }: Source, quantity?: Quantity) {
  const file = context.files.resolve(named.file);
  const input = await context.read(named.file, place, {
    columns: 'series',
    decimal: named.decimal,
  });
  if (input.kind !== 'series')
    throw wrongKind(file, input, 'a series', 'CSV, USGS RDB or JSON, NOOS or .qsl');
  const series = pickColumn(input.series, named, place, context, quantity);
  const fault = (record: number, problem: string, remedy: string) =>
    new InputError({ file, place: series.place(record), problem, remedy });
  if (series.unreadable) {
    throw fault(
      series.unreadable.record,
      `${quote(series.unreadable.text)} is not a number.`,
      'Correct it, or leave the cell empty if the value is missing.',
    );
  }
  if (series.values.every(Number.isNaN))
    throw fault(0, `${series.name} has no values.`, 'Choose another "column".');
  await context.took(named.file, place, input);
  return { series, fault };
}

function secondsOf(series: Series, source: Source): number[] {
  const { named, place, context } = source;
  const { keys } = series;
  if (hasDates(keys)) return context.clock.secondsOf(series, keys, named, place);
  const factor = factorOf(named.timeUnit, series.keyUnit, 'timeUnit', 'time', source);
  if (factor === undefined && /date|datum/i.test(series.keyName)) {
    throw context.error(
      place,
      `The dates of ${named.file} are plain numbers.`,
      'Save them as dates, or set "timeUnit" if they count from the start of the run.',
    );
  }
  return keys.map((key) => key * (factor ?? 1));
}

async function readSeries(
  source: Source,
  { quantity }: SeriesUse,
  usual: number,
): Promise<[number, number][]> {
  const { named, place, context } = source;
  const { series, fault } = await readColumn(source, quantity);
  if (series.notInTime)
    throw context.error(place, `${named.file}: ${series.notInTime}`, 'Give a hydrograph.');
  const factor = (quantity && factorOf(named.unit, series.unit, 'unit', quantity, source)) ?? usual;
  const seconds = secondsOf(series, source);
  const { keys, values } = series;

  let records = seconds
    .map((_, i) => i)
    .filter((i) => !(seconds[i] === seconds[i - 1] && Object.is(values[i], values[i - 1])));
  // Some agencies list the newest record first.
  if (
    hasDates(keys) &&
    records.every((record, i) => i === 0 || seconds[record] < seconds[records[i - 1]])
  )
    records = records.reverse();
  const late = records.findIndex(
    (record, i) => i > 0 && !(seconds[record] > seconds[records[i - 1]]),
  );
  if (late >= 0) {
    const remedy =
      'Put the times in order, each once. If the clocks went back there, set "timeZone" to the region, such as "Europe/Paris".';
    throw fault(
      records[late],
      `The time ${keys[records[late]]} does not come after ${keys[records[late - 1]]}.`,
      remedy,
    );
  }

  const times = records.map((record) => seconds[record]);
  const gaps = findGaps(
    times,
    records.map((record) => values[record]),
  ).filter(({ after, before }) => times[before] > 0 && times[after] < context.clock.end);
  if (gaps.length > 0) {
    const longest = gaps.reduce((most, gap) => (gap.length > most.length ? gap : most));
    const [from, to] = [records[longest.after], records[longest.before]];
    context.warn(
      place,
      `${named.file} has ${gaps.length} gap${gaps.length > 1 ? 's' : ''} during the run, bridged by straight lines. The longest is ${duration(longest.length)}, from ${keys[from]} to ${keys[to]} (${series.place(to)}).`,
    );
  }
  return records
    .filter((record) => !Number.isNaN(values[record]))
    .map((record) => [seconds[record], factor * values[record]]);
}

function checkSpan(
  points: [number, number][],
  isFile: boolean,
  place: string,
  context: BuildContext,
): void {
  const { end } = context.clock;
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  if (isFile && points.length > 1 && (last <= 0 || first >= end)) {
    context.refuse(
      place,
      `The series runs from ${duration(first)} to ${duration(last)}, and the run from 0 to ${duration(end)}.`,
      'Check time.start, time.end and "timeUnit".',
    );
    return;
  }
  if (first > 0)
    context.warn(
      place,
      `The series starts ${duration(first)} into the run. Its first value is held until then.`,
    );
  if (last < end * (1 - 1e-9)) {
    context.warn(
      place,
      `The series is shorter than the run: it ends at ${duration(last)}, and the run at ${duration(end)}. Its last value is held from then on.`,
    );
  }
}

/** Problems are noted in the context, and then the series is a constant zero. */
export async function resolveSeries(
  input: SeriesInput,
  place: string,
  context: BuildContext,
  use: SeriesUse = {},
): Promise<TimeSeries> {
  const usual = findUnit(use.unit)?.factor ?? 1;
  let points: [number, number][] | undefined;
  if (typeof input === 'number') points = [[0, usual * input]];
  else if (Array.isArray(input)) {
    const late = input.findIndex(([time], i) => i > 0 && time <= input[i - 1][0]);
    if (late < 0) points = input.map(([time, value]) => [time, usual * value]);
    else
      context.refuse(
        `${place}[${late}]`,
        `The time ${input[late][0]} does not come after ${input[late - 1][0]}.`,
        'Put the times in order, each once. For a jump, give two times a moment apart.',
      );
  } else
    points = await context.attempt(() => readSeries({ named: input, place, context }, use, usual));
  if (points && typeof input !== 'number') checkSpan(points, !Array.isArray(input), place, context);
  points ??= [[0, 0]];
  const negative = points.find(([, value]) => value < 0);
  if (negative && use.notNegative) {
    context.refuse(place, `It is negative at ${duration(negative[0])}.`, use.notNegative);
  }
  return {
    times: Float64Array.from(points, ([time]) => time),
    values: Float64Array.from(points, ([, value]) => value),
  };
}

/**
 * The `[level, discharge]` pairs of a file whose first column is the stage, in SI and in its order.
 *
 * @throws InputError
 */
export async function readRating(
  named: RatingFile,
  place: string,
  context: BuildContext,
): Promise<[number, number][]> {
  const source = { named, place, context };
  const { series, fault } = await readColumn(source, 'discharge');
  const length = factorOf(named.heightUnit, series.keyUnit, 'heightUnit', 'length', source) ?? 1;
  const discharge = factorOf(named.unit, series.unit, 'unit', 'discharge', source) ?? 1;
  if (named.datum === undefined && /^indep$|stage|gage|gauge/i.test(series.keyName)) {
    context.warn(
      place,
      `The stages of ${named.file} are taken as elevations. If they count from a gauge's zero, set "datum" to its elevation.`,
    );
  }
  return series.values.map((value, record) => {
    const stage = Number(series.keys[record]);
    if (Number.isNaN(stage + value))
      throw fault(record, 'It is not a stage and a discharge.', 'Correct or remove it.');
    return [(named.datum ?? 0) + length * stage, discharge * value];
  });
}
