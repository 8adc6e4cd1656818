import { range } from 'd3-array';
import { contours } from 'd3-contour';
import { frame, label, linearAxis, pathData, type Plot } from '../../plots/svg';
import { figure } from '../checks';

/** Evenly spaced contour levels, both ends included. */
export interface Levels {
  from: number;
  to: number;
  count: number;
}

export interface ContourMap {
  title: string;
  /** West, south, east and north. */
  bounds: number[];
  columns: number;
  /** At the centres of equal boxes, in rows from the south-west. */
  values: number[];
  levels: Levels;
  /** Points to cover in the colour of land. */
  dry?: boolean[];
}

const LAND = '#d9cdb8';
const RAMP = [
  [255, 255, 217],
  [161, 218, 180],
  [65, 182, 196],
  [44, 127, 184],
  [57, 72, 168],
];

function shade(share: number): string {
  const at = Math.min(RAMP.length - 2, Math.floor(share * (RAMP.length - 1)));
  const beyond = share * (RAMP.length - 1) - at;
  return `rgb(${RAMP[at].map((low, i) => Math.round(low + beyond * (RAMP[at + 1][i] - low)))})`;
}

export function contourMap({ title, bounds, columns, values, levels, dry }: ContourMap): Plot {
  const [west, south, east, north] = bounds;
  const scale = Math.min(460 / (east - west), 300 / (north - south));
  const [width, height] = [east - west, north - south].map((side) => Math.round(scale * side));
  const box = { left: 48, top: 28, right: 48 + width, bottom: 28 + height };
  const rows = values.length / columns;

  const outline = (field: number[], level: number) =>
    contours()
      .size([columns, rows])
      .contour(field, level)
      .coordinates.flat()
      .map((ring) =>
        pathData(
          ring.map(([i, j]) => [
            box.left + (width * i) / columns,
            box.bottom - (height * j) / rows,
          ]),
        ),
      )
      .join('');
  const { from, to, count } = levels;
  const bands = range(count).map((i) => {
    const data = outline(values, from + ((to - from) * i) / (count - 1));
    return `<path d="${data}" fill="${shade((i + 1) / count)}"/>`;
  });
  const key = range(count + 1).map((i) => {
    const top = box.bottom - (height * (i + 1)) / (count + 1);
    const size = `width="10" height="${height / (count + 1) + 0.5}"`;
    return `<rect x="${box.right + 8}" y="${top}" ${size} fill="${shade(i / count)}"/>`;
  });
  const band = height / (count + 1);

  const x = linearAxis('x, m', [west, east], [box.left, box.right]);
  const y = linearAxis('y, m', [south, north], [box.bottom, box.top]);
  const body = [
    `<rect x="${box.left}" y="${box.top}" width="${width}" height="${height}" fill="${shade(0)}"/>`,
    '<g fill-rule="evenodd" stroke="#123" stroke-width="0.4" stroke-linejoin="round">',
    ...bands,
    dry ? `<path d="${outline(dry.map(Number), 0.5)}" fill="${LAND}"/>` : '',
    '</g>',
    ...key,
    label(box.right + 22, box.bottom - band + 4, figure(from), 'start'),
    label(box.right + 22, box.top + band + 4, figure(to), 'start'),
    frame(title, box, x, y),
  ];
  return { width: box.right + 68, height: box.bottom + 40, body: body.join('') };
}
