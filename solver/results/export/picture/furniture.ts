/** What stands around a map, as SVG on a page `PAGE_WIDTH` wide: title, clock, legend, scale bar. */
import { ticks } from 'd3-array';
import { FOOT } from '../../../formats/units';
import { escapeMarkup } from '../../../formats/write/markup';
import { HAZARD_CLASSES } from '../../../model/envelopes';
import { roundDown } from '../grid';
import type { Layer } from '../variables';
import type { Scale } from './colours';

export const PAGE_WIDTH = 960;
export const MARGIN = 20;
export const HEADER = 64;
export const FOOTER = 76;
export const INK = '#1a1a1a';

const LEGEND = { width: 440, height: 14, steps: 88, tip: 10 };
const LONGEST_SCALE_BAR = 220;
/** The mean width of a bold letter, over its size. */
const LETTER_WIDTH = 0.66;

export function text(x: number, y: number, words: string, size = 14, more = ''): string {
  const place = `x="${x.toFixed(1)}" y="${y.toFixed(1)}"`;
  return `<text ${place} font-size="${size}" fill="${INK}" ${more}>${escapeMarkup(words)}</text>`;
}

const centred = (x: number, y: number, words: string) =>
  text(x, y, words, 13, 'text-anchor="middle"');

const block = (x: number, y: number, width: number, height: number, fill: string) =>
  `<path d="M${x},${y}h${width}v${height}h${-width}z" fill="${fill}" shape-rendering="crispEdges"/>`;

export interface Heading {
  title: string;
  /** Under the title. */
  note?: string;
  clock: string;
  /** Under the clock. */
  date?: string;
}

export function header({ title, note = '', clock, date = '' }: Heading): string {
  const right = PAGE_WIDTH - MARGIN;
  const letters = [...title];
  const room = (PAGE_WIDTH - 260) / LETTER_WIDTH;
  const size = Math.max(13, Math.min(21, Math.floor(room / letters.length)));
  const most = Math.floor(room / size);
  const shown = letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : title;
  return [
    text(MARGIN, 32, shown, size, 'font-weight="bold"'),
    text(MARGIN, 53, note),
    text(right, 32, clock, 21, 'text-anchor="end"'),
    text(right, 53, date, 14, 'text-anchor="end"'),
  ].join('');
}

/** Round values, with smaller ones where the ramp is stretched near zero. */
function legendTicks(scale: Scale): number[] {
  const even = ticks(scale.low, scale.high, 6);
  const smaller = even[0] === 0 ? [2, 10].map((part) => roundDown(even[1] / part)) : [];
  const kept: number[] = [];
  const room = (value: number) => (9 * String(value).length + 14) / LEGEND.width;
  for (const value of [...even, ...(scale.share(even[1]) > 0.3 ? smaller : [])]) {
    const apart = (other: number) => Math.abs(scale.share(value) - scale.share(other));
    if (kept.every((other) => apart(other) > (room(value) + room(other)) / 2)) kept.push(value);
  }
  return kept;
}

export function legend({ label, unit, variable }: Layer, scale: Scale, top: number): string {
  const { width, height, steps, tip } = LEGEND;
  const [left, y] = [MARGIN + tip, top + 32];
  const colour = (value: number) => scale.css(scale.index(value));
  const parts = [text(MARGIN, top + 24, unit.symbol ? `${label} (${unit.symbol})` : label)];
  if (variable === 'hazard') {
    const each = width / HAZARD_CLASSES.length;
    HAZARD_CLASSES.forEach(({ name }, i) => {
      parts.push(block(MARGIN + i * each, y, each - 2, height, colour(i + 1)));
      parts.push(centred(MARGIN + (i + 0.5) * each, y + 32, name));
    });
    return parts.join('');
  }
  for (let step = 0; step < steps; step++) {
    const fill = colour(scale.value((step + 0.5) / steps));
    parts.push(block(left + (step * width) / steps, y, width / steps + 0.5, height, fill));
  }
  // The points say that values beyond the ends have the ends' colours.
  const point = (x: number, reach: number, value: number) =>
    `<path d="M${x},${y}l${reach},${height / 2}l${-reach},${height / 2}z" fill="${colour(value)}"/>`;
  parts.push(point(left, -tip, scale.low), point(left + width, tip, scale.high));
  for (const value of legendTicks(scale)) {
    const x = left + width * scale.share(value);
    parts.push(block(x - 0.5, y + height, 1, 4, INK), centred(x, y + 32, String(value)));
  }
  return parts.join('');
}

/** @param metres in one unit of the page */
export function scaleBar(metres: number, system: 'si' | 'us' | undefined, top: number): string {
  const longest = LONGEST_SCALE_BAR * metres;
  const [small, large] =
    system === 'us'
      ? ([
          ['ft', FOOT],
          ['mi', 5280 * FOOT],
        ] as const)
      : ([
          ['m', 1],
          ['km', 1000],
        ] as const);
  const [symbol, size] = longest >= large[1] ? large : small;
  const length = roundDown(longest / size);
  const width = (length * size) / metres;
  const left = PAGE_WIDTH - MARGIN - width;
  return (
    `<path d="M${left},${top + 38}v8h${width}v-8" fill="none" stroke="${INK}" stroke-width="1.5"/>` +
    centred(left + width / 2, top + 64, `${length} ${symbol}`)
  );
}

/** Elapsed time with as many decimals as frames `step` apart need, and h:mm:ss in a long run. */
export function clockText(time: number, end: number, step: number): string {
  if (end < 7200 || step < 1) {
    const needed = [0, 1, 2, 3, 4, 5].find((count) => Number(step.toFixed(count)) === step);
    const decimals = needed ?? Math.max(0, 2 - Math.floor(Math.log10(step)));
    const padded = time.toFixed(decimals);
    return `${needed === undefined || Number(padded) === time ? padded : +time.toPrecision(6)} s`;
  }
  const whole = Math.round(time);
  const parts = [Math.floor(whole / 60) % 60, whole % 60].map((n) => String(n).padStart(2, '0'));
  return [Math.floor(whole / 3600), ...parts].join(':');
}
