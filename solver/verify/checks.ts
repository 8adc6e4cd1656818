/** Comparisons of a measurement with its bar. Each fails if the measurement is not a number. */
import { rounded } from '../rounded';
import type { Check } from './case';

export type Format = (value: number) => string;

/** Four significant digits. */
export const figure: Format = (value) =>
  value !== 0 && Math.abs(value) < 0.01
    ? value.toExponential(3).replace(/\.?0+e/, 'e')
    : String(rounded(value, 4));

export const percent: Format = (share) => `${rounded(100 * share, 3)}%`;

export const metres: Format = (value) => `${figure(value)} m`;

export function under(name: string, value: number, limit: number, format = figure): Check {
  return { name, expected: `< ${format(limit)}`, measured: format(value), passed: value < limit };
}

export function atLeast(name: string, value: number, least: number, format = figure): Check {
  return { name, expected: `>= ${format(least)}`, measured: format(value), passed: value >= least };
}

export function none(name: string, count: number): Check {
  return { name, expected: '0', measured: String(count), passed: count === 0 };
}

/** Within a share of the expected value. */
export function closeTo(name: string, value: number, expected: number, share: number): Check {
  return {
    name,
    expected: `${expected.toExponential(3)} ± ${percent(share)}`,
    measured: value.toExponential(3),
    passed: Math.abs(value - expected) <= share * Math.abs(expected),
  };
}

/** Within a distance of the expected value. */
export function within(name: string, value: number, expected: number, distance: number): Check {
  return {
    name,
    expected: `${expected.toFixed(2)} ± ${distance}`,
    measured: value.toFixed(2),
    passed: Math.abs(value - expected) <= distance,
  };
}
