/** The units that files and projects name, and their size in SI. */

export const FOOT = 0.3048;
export const US_SURVEY_FOOT = 1200 / 3937;

export type Quantity = 'length' | 'discharge' | 'speed' | 'time';

export interface Unit {
  symbol: string;
  quantity: Quantity;
  /** One of it, in SI. */
  factor: number;
}

const HOUR = 3600;
const DAY = 86400;

/** Spellings are in the form that `plain` gives. */
const TABLE: [string, Quantity, number, string][] = [
  ['m', 'length', 1, 'meters?|metres?|mètres?|m(ahd|nap|aod|od|asl|msl|ngf|nhn|nn|ü.*)'],
  ['cm', 'length', 0.01, 'centimet(er|re)s?|cmnap'],
  ['mm', 'length', 0.001, 'millimet(er|re)s?'],
  ['km', 'length', 1000, 'kilomet(er|re)s?'],
  ['in', 'length', 0.0254, 'inch(es)?'],
  ['ft', 'length', FOOT, '(international)?f(oo|ee)t|ft(navd|ngvd|msl)\\d*'],
  ['us-ft', 'length', US_SURVEY_FOOT, 'us(survey)?(ft|f(oo|ee)t)|(ft|f(oo|ee)t)us'],
  ['m3/s', 'discharge', 1, 'm3s(-1)?|m3/sec|cumecs?|cms|cubicmet(er|re)s?(per|/)sec(ond)?'],
  ['l/s', 'discharge', 0.001, 'ls(-1)?|lps|lit(er|re)s?(per|/)s(ec(ond)?)?'],
  ['m3/h', 'discharge', 1 / HOUR, 'm3/hr|m3h(-1)?'],
  ['m3/d', 'discharge', 1 / DAY, 'm3/day'],
  ['Ml/d', 'discharge', 1000 / DAY, 'ml/day|mld'],
  ['ft3/s', 'discharge', FOOT ** 3, 'ft3s(-1)?|ft3/sec|cfs|cusecs?|cubicf(oo|ee)t(per|/)sec(ond)?'],
  ['kcfs', 'discharge', 1000 * FOOT ** 3, 'kft3/s'],
  ['m/s', 'speed', 1, 'ms(-1)?|m/sec|met(er|re)spersecond'],
  ['ft/s', 'speed', FOOT, 'fps|ft/sec|feetpersecond'],
  ['km/h', 'speed', 1000 / HOUR, 'kph|kmh'],
  ['mph', 'speed', (5280 * FOOT) / HOUR, 'milesperhour'],
  ['kn', 'speed', 1852 / HOUR, 'knots?|kts?'],
  ['mm/h', 'speed', 0.001 / HOUR, 'mm(/|per)(h|hr|hour)|mmhr?(-1)?'],
  ['mm/min', 'speed', 0.001 / 60, 'mmperminute'],
  ['mm/s', 'speed', 0.001, 'mmpersecond'],
  ['mm/d', 'speed', 0.001 / DAY, 'mm(/|per)day'],
  ['in/h', 'speed', 0.0254 / HOUR, 'in(ch(es)?)?(/|per)(h|hr|hour)'],
  ['s', 'time', 1, 'secs?|seconds?|secondes?|sek(unden)?|segundos?'],
  ['min', 'time', 60, 'mins|minutes?|minuten|minutos?'],
  ['h', 'time', HOUR, 'hrs?|hours?|heures?|std|stunden|horas?|uur'],
  ['d', 'time', DAY, 'days?|jours?|tage|dagen'],
];

function plain(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s^*_.·]/g, '')
    .replace('−', '-');
}

const UNITS = TABLE.map(([symbol, quantity, factor, spellings]) => ({
  unit: { symbol, quantity, factor },
  pattern: new RegExp(`^(${plain(symbol)}|${spellings})$`),
}));

export function findUnit(text: string | undefined, quantity?: Quantity): Unit | undefined {
  if (text === undefined) return undefined;
  const spelled = plain(text);
  const unit = UNITS.find(({ pattern }) => pattern.test(spelled))?.unit;
  return quantity && unit?.quantity !== quantity ? undefined : unit;
}

export function unitSymbols(quantity: Quantity): string[] {
  return UNITS.filter(({ unit }) => unit.quantity === quantity).map(({ unit }) => unit.symbol);
}

const FACTOR = '(?:1,?000+s?|100?|10\\^?-?\\d|thousands?|millions?)';
const TIMES_FACTOR = new RegExp(`([^\\s([,]+)\\s*[x×*]\\s*${FACTOR}(?!\\w)`, 'i');
const FACTOR_OF = new RegExp(`(?:[([,]|\\bin|[x×])\\s*${FACTOR}\\s+(?:of )?([^\\s)\\]]+)`, 'i');

/** As in `Q (cfs x 1000)` and `Flow, thousand cfs`, but for a period such as `100 days`. */
function isMultiple(heading: string): boolean {
  return [TIMES_FACTOR, FACTOR_OF].some((form) => {
    const unit = findUnit(form.exec(heading)?.[1]);
    return unit !== undefined && unit.quantity !== 'time';
  });
}

/**
 * The unit in a heading such as `Q (cfs)`, `Stage [ft]`, `Discharge, cubic feet per second` or
 * `time_h`: its symbol, or the text in brackets where that is no unit of ours.
 */
export function unitInHeading(spelled: string): string | undefined {
  const heading = spelled.slice(0, 300).normalize('NFKC');
  if (isMultiple(heading)) return heading;
  const bracketed = [...heading.matchAll(/[([]([^()[\]]+)[)\]]/g)].map((match) => match[1].trim());
  const words = heading
    .replace(/[([][^()[\]]*[)\]]/g, '')
    .split(/[\s,_]+/)
    .filter(Boolean);
  const tails = words.map((_, from) => words.slice(from));
  const candidates = [
    ...bracketed,
    // A heading of one letter is a symbol (h for a level), not a unit.
    ...tails.flatMap((tail, from) =>
      from === 0 && tail.join('').length < 3 ? [] : [tail.join(''), tail.join('/')],
    ),
    ...bracketed.map((text) => text.split(/[\s,]+/)[0]),
  ];
  const known = candidates.map((text) => findUnit(text)).find(Boolean);
  return known?.symbol ?? bracketed.find((text) => !/^[\d\s-]*$/.test(text));
}
