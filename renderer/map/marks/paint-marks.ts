/** All that is drawn flat over the map: pins, the section's line and the labels of contours. */
import { seriesColour } from '../../charts/palette';
import type { Anchor } from '../arrows';
import type { Point, Projection } from '../camera';
import type { Picture, Style } from '../picture';
import { Sampler } from '../sampler';
import { font, paintCard, shortened, type Brush, type Inks } from './brush';
import { placeContourLabels } from './contour-labels';

export interface Pin {
  name: string;
  at: Point;
  colour: string;
}

export interface Marks {
  probes: Pin[];
  section: Point[];
  /** A point of the section to point out. */
  highlight?: Point | null;
}

const NAME = { height: 18, offset: 10, padding: 5, widest: 170 };
const SECTION_COLOUR = '#e0245e';
const INK = '#0b2447';
const DRAPE_STEPS = 48;
/** A label this far behind what is seen at its pixel is hidden by it. */
const HIDDEN_PIXELS = 8;

const gaugePins = ({ scene }: Picture): Pin[] =>
  scene.gauges.map(({ name, x, y }, at) => ({ name, at: [x, y], colour: seriesColour(at) }));

export function paintMarks(
  brush: Brush,
  view: { picture: Picture; style: Style; projection: Projection; anchors: Anchor[]; inks: Inks },
  marks: Marks,
): void {
  const { picture, style, projection, anchors, inks } = view;
  const { tilt, zoom } = projection.camera;
  const sampler = Sampler.of(picture.scene);
  const place = (at: Point) =>
    projection.toScreen(...at, tilt ? sampler.surface(...at, picture.sheet) : undefined);

  const pins = [...marks.probes, ...(style.layers.gauges ? gaugePins(picture) : [])];
  const placed = layOutPins(
    brush,
    pins.map((pin) => ({ ...pin, at: place(pin.at) })).filter(({ at }) => projection.shows(at)),
  );
  if (picture.sheet && style.layers.labels) {
    const taken = placed.flatMap(({ at: [left, top], width }) =>
      [0, 0.33, 0.67, 1].map((part): Point => [left + part * (NAME.offset + width), top]),
    );
    const labels = placeContourLabels(picture.sheet, anchors, projection, style, taken);
    for (const { x, y, level, screen, angle } of labels) {
      const seen = tilt && sampler.sight(projection, screen, picture.sheet, level);
      if (seen && Math.hypot(seen[0] - x, seen[1] - y) * 2 ** zoom > HIDDEN_PIXELS) continue;
      const text = String(Number((level / style.length.size).toPrecision(10)));
      paintHaloed(brush, text.replace('-', '−'), screen, angle);
    }
  }
  paintSection(brush, (tilt ? subdivided(marks.section) : marks.section).map(place));
  if (marks.highlight) paintDot(brush, place(marks.highlight), SECTION_COLOUR, 5);
  for (const { at, colour } of placed) paintDot(brush, at, colour, 5);
  for (const { at, name, width } of placed.filter((pin) => pin.width > 0)) {
    const left = at[0] + NAME.offset;
    paintCard(brush, inks, [left, at[1] - NAME.height / 2], width, NAME.height, 4);
    brush.font = font(11, 550);
    brush.fillText(name, left + NAME.padding, at[1] + 0.5);
  }
}

/** A name that would cover another pin has no width, until there is room for it. */
function layOutPins(brush: Brush, pins: Pin[]): (Pin & { width: number })[] {
  brush.font = font(11, 550);
  const dots = pins.map(({ at: [left, top] }) => ({ left: left - 6, right: left + 6, top }));
  const taken = [...dots];
  return pins.map((pin, index) => {
    const [left, top] = pin.at;
    const name = shortened(brush, pin.name, NAME.widest);
    const width = brush.measureText(name).width + 2 * NAME.padding;
    const right = left + NAME.offset + width;
    const free = taken.every(
      (other) =>
        other === dots[index] ||
        Math.abs(other.top - top) > NAME.height ||
        other.right < left + NAME.offset ||
        other.left > right,
    );
    if (free) taken.push({ left, right, top });
    return { ...pin, name, width: free ? width : 0 };
  });
}

function subdivided(line: Point[]): Point[] {
  return line.flatMap(([x, y], at) => {
    const next = line[at + 1];
    return Array.from({ length: next ? DRAPE_STEPS : 1 }, (_, step): Point => {
      const part = step / DRAPE_STEPS;
      return next ? [x + part * (next[0] - x), y + part * (next[1] - y)] : [x, y];
    });
  });
}

function paintSection(brush: Brush, line: Point[]) {
  if (line.length === 0) return;
  brush.lineJoin = brush.lineCap = 'round';
  brush.beginPath();
  line.forEach((point) => brush.lineTo(...point));
  for (const [colour, width] of [['white', 4.5] as const, [SECTION_COLOUR, 2] as const]) {
    brush.strokeStyle = colour;
    brush.lineWidth = width;
    brush.stroke();
  }
  [line[0], line[line.length - 1]].slice(0, line.length).forEach((end, at) => {
    paintDot(brush, end, SECTION_COLOUR, 8);
    brush.fillStyle = 'white';
    brush.font = font(10, 700);
    brush.textAlign = 'center';
    brush.textBaseline = 'middle';
    brush.fillText('AB'[at], end[0], end[1] + 0.5);
  });
}

function paintDot(brush: Brush, [left, top]: Point, colour: string, radius: number) {
  const rings = [['#0006', 2.3] as const, ['white', 1.6] as const, [colour, 0] as const];
  for (const [fill, more] of rings) {
    brush.beginPath();
    brush.arc(left, top, radius + more - 0.5, 0, 2 * Math.PI);
    brush.fillStyle = fill;
    brush.fill();
  }
}

function paintHaloed(brush: Brush, text: string, at: Point, angle: number) {
  brush.save();
  brush.translate(...at);
  brush.rotate(angle);
  brush.font = font(10.5, 650);
  brush.textAlign = 'center';
  brush.textBaseline = 'middle';
  brush.lineJoin = 'round';
  brush.lineWidth = 3.5;
  brush.strokeStyle = 'white';
  brush.strokeText(text, 0, 0.5);
  brush.fillStyle = INK;
  brush.fillText(text, 0, 0.5);
  brush.restore();
}
