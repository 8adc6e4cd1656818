import { range } from 'd3-array';
import { frame, label, linearAxis, pathData, type Axis, type Plot } from './svg';

export interface Series {
  /** A series without a label is left out of the key. */
  label?: string;
  points: number[][];
  style?: 'line' | 'dashed' | 'marks';
  /** An index into the palette; by default, the series' own place. */
  colour?: number;
}

export interface LineChart {
  title: string;
  xTitle: string;
  yTitle: string;
  series: Series[];
  /** Both axes are logarithmic, and x has a tick at each point of the first series or each decade. */
  logarithmic?: boolean | 'decades';
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const PALETTE = ['#0072b2', '#000000', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];
const BOX = { left: 72, top: 28, right: 484, bottom: 268 };
/** Long numbers along y, such as a reservoir's volume, must keep clear of the axis's title. */
const [TITLE_ROOM, DIGIT_WIDTH] = [28, 8.5];

function span(values: number[], margin: number): number[] {
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const high = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  const room = high > low ? margin * (high - low) : 1;
  return [low - room, high + room];
}

function logAxis(title: string, values: number[], pixels: number[], marks?: number[]): Axis {
  const [low, high] = span(values.map(Math.log10), 0.08);
  const { pixel } = linearAxis(title, [low, high], pixels);
  return {
    title,
    pixel: (value) => pixel(Math.log10(value)),
    ticks:
      marks?.map((value) => ({ value, text: String(value) })) ??
      range(Math.ceil(low), high).map((power) => ({ value: 10 ** power, text: `1e${power}` })),
  };
}

function draw(pixels: number[][], style: Series['style'], colour: string): string {
  const data =
    style === 'marks'
      ? pixels.map(([x, y]) => `${pathData([[x - 3, y - 3]])}h6v6h-6z`).join('')
      : pathData(pixels);
  const dashes =
    style === 'dashed' ? ' stroke-dasharray="5 3" stroke-width="1"' : ' stroke-width="1.5"';
  return `<path d="${data}" fill="none" stroke="${colour}"${dashes}/>`;
}

export function lineChart({ title, xTitle, yTitle, series, logarithmic }: LineChart): Plot {
  const [xs, ys] = [0, 1].map((i) =>
    series.flatMap(({ points }) => points.map((point) => point[i])),
  );
  const up = [BOX.bottom, BOX.top];
  const y = logarithmic ? logAxis(yTitle, ys, up) : linearAxis(yTitle, span(ys, 0.05), up);
  const longest = Math.max(0, ...y.ticks.map(({ text }) => text.length));
  const box = { ...BOX, left: Math.max(BOX.left, TITLE_ROOM + DIGIT_WIDTH * longest) };
  const across = [box.left, box.right];
  const marks = logarithmic === 'decades' ? undefined : series[0].points.map(([x]) => x);
  const x = logarithmic
    ? logAxis(xTitle, xs, across, marks)
    : linearAxis(xTitle, span(xs, 0.01), across);

  const parts = [frame(title, box, x, y)];
  let keyAt = BOX.left;
  series.forEach(({ label: name, points, style, colour }, i) => {
    const ink = PALETTE[(colour ?? i) % PALETTE.length];
    const pixels = points.map((point) => [x.pixel(point[0]), y.pixel(point[1])]);
    parts.push(draw(pixels, style, ink));
    if (name === undefined) return;
    const sample = (style === 'marks' ? [9] : [0, 18]).map((dx) => [keyAt + dx, BOX.bottom + 48]);
    parts.push(draw(sample, style, ink), label(keyAt + 22, BOX.bottom + 52, name, 'start'));
    keyAt += 34 + 6.5 * name.length;
  });
  return { width: 500, height: 330, body: parts.join('') };
}
