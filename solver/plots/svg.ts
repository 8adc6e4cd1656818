import { ticks } from 'd3-array';
import { escapeMarkup } from '../formats/write/markup';

/** A drawing in SVG, with its top left corner at the origin. */
export interface Plot {
  width: number;
  height: number;
  body: string;
}

export function label(x: number, y: number, text: string, anchor = 'middle', more = ''): string {
  const place = `x="${x.toFixed(1)}" y="${y.toFixed(1)}"`;
  return `<text ${place} text-anchor="${anchor}" ${more}>${escapeMarkup(text)}</text>`;
}

export function pathData(points: number[][]): string {
  return `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ')}`;
}

/** Maps values to pixels. */
export interface Axis {
  title: string;
  pixel(value: number): number;
  ticks: { value: number; text: string }[];
}

export function linearAxis(title: string, [low, high]: number[], [from, to]: number[]): Axis {
  const count = Math.max(2, Math.round(Math.abs(to - from) / 60));
  return {
    title,
    pixel: (value) => from + ((to - from) * (value - low)) / (high - low),
    ticks: ticks(low, high, count).map((value) => ({ value, text: String(value) })),
  };
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The border of a plot, with its title, ticks and their labels. */
export function frame(title: string, { left, top, right, bottom }: Box, x: Axis, y: Axis): string {
  const marks = [
    ...x.ticks.map(({ value }) => `M${x.pixel(value).toFixed(1)},${bottom}v4`),
    ...y.ticks.map(({ value }) => `M${left},${y.pixel(value).toFixed(1)}h-4`),
  ];
  const middle = (top + bottom) / 2;
  return [
    `<path d="M${left},${top}H${right}V${bottom}H${left}Z${marks.join('')}" fill="none" stroke="#444"/>`,
    label(left, top - 8, title, 'start', 'font-weight="bold"'),
    ...x.ticks.map(({ value, text }) => label(x.pixel(value), bottom + 17, text)),
    ...y.ticks.map(({ value, text }) => label(left - 7, y.pixel(value) + 4, text, 'end')),
    label((left + right) / 2, bottom + 33, x.title),
    label(14, middle, y.title, 'middle', `transform="rotate(-90 14 ${middle})"`),
  ].join('');
}

/** A whole SVG document, with the panels in rows. */
export function toSvg(panels: Plot[], columns = 2): string {
  const width = Math.max(...panels.map((panel) => panel.width));
  const height = Math.max(...panels.map((panel) => panel.height));
  const across = width * Math.min(columns, panels.length);
  const down = height * Math.ceil(panels.length / columns);
  const placed = panels.map(({ body }, i) => {
    const corner = `${width * (i % columns)} ${height * Math.floor(i / columns)}`;
    return `<g transform="translate(${corner})">${body}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}"`,
    ` viewBox="0 0 ${across} ${down}" font-family="sans-serif" font-size="12">`,
    `<rect width="${across}" height="${down}" fill="#fff"/>${placed.join('\n')}</svg>\n`,
  ].join('');
}
