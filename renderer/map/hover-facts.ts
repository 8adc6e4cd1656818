/** What the map says of the point under the pointer. */
import { HAZARD_CLASSES } from '../../solver/model/envelopes';
import { formatClock, formatNumber } from '../util/format';
import type { Point } from './camera';
import { subtract } from './difference';
import type { UnitOf } from './legend';
import type { Picture } from './picture';
import { Sampler } from './sampler';
import { sheetValue } from './sheet';
import { isEnvelope, VARIABLES, type Variable } from './variables';

export type Fact = [name: string, value: string];

const OF_A_FRAME: Variable[] = ['depth', 'level', 'speed', 'discharge', 'froude'];

/** Levels are given to a thousandth, however high they are. */
function spell(value: number, variable: Variable, unitOf: UnitOf): string {
  const { quantity, reading } = VARIABLES[variable];
  const { size, symbol } = unitOf(quantity);
  if (reading === 'hazard') return HAZARD_CLASSES[value - 1].name;
  if (quantity === 'time') return formatClock(value, value);
  return `${reading === 'level' ? (value / size).toFixed(3) : formatNumber(value / size)} ${symbol}`.trim();
}

export function factsAt(
  { scene, sheet }: Picture,
  at: Point,
  variable: Variable,
  unitOf: UnitOf,
): Fact[] {
  const sampler = Sampler.of(scene);
  const site = sampler.locate(...at);
  if (!site) return [];
  const variables = isEnvelope(variable)
    ? new Set<Variable>([variable, 'maxDepth', 'maxLevel'])
    : OF_A_FRAME;
  const water = [...variables].flatMap((of): Fact[] => {
    const value = sheet ? sheetValue(sheet, site, of) : NaN;
    return Number.isNaN(value) ? [] : [[VARIABLES[of].title, spell(value, of, unitOf)]];
  });
  return [...water, ['Bed', spell(sampler.bed(site), 'level', unitOf)]];
}

/** Each run is read on its own mesh. */
export function differenceFactsAt(
  sources: Picture[],
  at: Point,
  variable: Variable,
  film: number,
  unitOf: UnitOf,
): Fact[] {
  const values: number[] = [];
  for (const { scene, sheet } of sources) {
    const site = Sampler.of(scene).locate(...at);
    if (!site || !sheet) return [];
    values.push(sheetValue(sheet, site, variable, film));
  }
  if (values.every(Number.isNaN)) return [];
  const each = sources.map(({ name = '' }, run): Fact => [
    name,
    Number.isNaN(values[run]) ? 'dry' : spell(values[run], variable, unitOf),
  ]);
  const change = subtract(values[0], values[1], variable);
  if (Number.isNaN(change)) return each;
  const { size, symbol } = unitOf(VARIABLES[variable].quantity);
  return [
    ['Difference', `${change > 0 ? '+' : ''}${formatNumber(change / size)} ${symbol}`.trim()],
    ...each,
  ];
}
