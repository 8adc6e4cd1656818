/** Numbers as people type them, and as a spreadsheet pastes them. */
import type { Point } from '../json';

export const SECONDS_IN = { s: 1, min: 60, h: 3600, d: 86400 };
export type TimeUnit = keyof typeof SECONDS_IN;

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** As 1,234 is: a thousand and more to some, and little over one to others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?$/;

type Mark = keyof typeof GROUPED;

function withMark(text: string, mark: Mark): number {
  const bare = text
    .trim()
    .replace(/(?<=\d)[\s'](?=\d{3}\b)/g, '')
    .replace('−', '-');
  const ungrouped = GROUPED[mark].test(bare) ? bare.replaceAll(mark === '.' ? ',' : '.', '') : bare;
  const plain = mark === ',' ? ungrouped.replace(',', '.') : ungrouped;
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

/** The decimal mark of some numbers, or null where nothing settles it. */
function markOf(cells: string[]): Mark | null {
  const commas = cells.filter((cell) => /\d,\d/.test(cell));
  if (commas.some((cell) => !GROUPED['.'].test(cell))) return ',';
  const settled = cells.some((cell) => /\.\d/.test(cell)) || commas.some((c) => !AMBIGUOUS.test(c));
  return commas.length === 0 || settled ? '.' : null;
}

/** NaN for what is no number, or could be either of two. */
export function parseNumber(text: string): number {
  const mark = markOf([text.trim()]);
  return mark ? withMark(text, mark) : NaN;
}

/** In seconds, from "90 min", "1:30" (hours and minutes) or a bare number of `unit`. */
export function parseTime(text: string, unit: TimeUnit = 's', parse = parseNumber): number {
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim());
  if (clock) return 3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3] ?? 0);
  const [, number = text, named = unit] = /^(.*\d)\s*(s|min|h|d)$/.exec(text.trim()) ?? [];
  return tidy(parse(number) * SECONDS_IN[named as TimeUnit]);
}

/** Without the rounding noise of a change of unit. */
export const tidy = (value: number) => Number(value.toPrecision(12));

export interface Pasted {
  /** The first column is in seconds if it is time. */
  rows: Point[];
  /** What was assumed or left out. */
  note: string;
}

function cellsOf(text: string): string[][] {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
  const has = (pattern: RegExp) => lines.some((line) => pattern.test(line));
  const spaced = /^\s*\S*\d\s+[-+.\d]\S*\s*$/.test(lines.at(-1) ?? '') && !has(/^\d{4}-/);
  const between = has(/\t/) ? '\t' : has(/;/) ? ';' : has(/,/) && !spaced ? ',' : /\s+/;
  const cells = (line: string) => (between === '\t' ? line : line.trim()).split(between);
  return lines.map((line) => cells(line).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1')));
}

/**
 * Two columns from a spreadsheet, with or without headings. `timeUnit` says that the first is time.
 *
 * @throws Error that names the row, if any is not two numbers.
 */
export function parsePaste(text: string, timeUnit?: TimeUnit): Pasted {
  const all = cellsOf(text);
  const headings = all.findIndex((row) => row.some((cell) => /^[-+−.]?\d/.test(cell)));
  const body = all.slice(Math.max(headings, 0));
  const mark = markOf(body.flatMap((row) => row.slice(0, 2)));
  if (!mark) {
    const remedy = 'Copy the cells again without thousands separators, or with more decimals.';
    throw new Error(`The commas could mark decimals or thousands. ${remedy}`);
  }
  const parse = (cell: string) => withMark(cell, mark);
  const dated = !!timeUnit && ISO_DATE.test(body[0]?.[0] ?? '');
  const instant = (cell: string) =>
    ISO_DATE.test(cell) ? Date.parse(`${cell.replace(' ', 'T')}Z`) / 1000 : NaN;
  const first = (cell: string) => {
    if (dated) return instant(cell) - instant(body[0][0]);
    return timeUnit ? parseTime(cell, timeUnit, parse) : parse(cell);
  };
  const rows = body.map((cells, at): Point => {
    const row: Point = [first(cells[0]), parse(cells[1] ?? '')];
    if (row.every(Number.isFinite)) return row;
    const place = `Row ${at + Math.max(headings, 0) + 1} of the paste, "${cells.join(' ').slice(0, 60)}",`;
    throw new Error(`${place} is not two numbers. Copy two columns, or import the file instead.`);
  });
  const notes = [
    `Pasted ${rows.length} ${rows.length === 1 ? 'row' : 'rows'}.`,
    headings > 0 && 'The headings are left out: check the units.',
    dated && 'Time counts from the first date.',
    body.some((cells) => cells.slice(2).some(Boolean)) && 'Only the first two columns are taken.',
  ];
  return { rows, note: notes.filter(Boolean).join(' ') };
}

/** Hours for a table that spans several, and seconds otherwise. */
export const suitedTimeUnit = (rows: Point[]): TimeUnit =>
  (rows.at(-1)?.[0] ?? 0) >= 2 * SECONDS_IN.h ? 'h' : 's';
