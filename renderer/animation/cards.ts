/** The title, clock, legend, scale bar and north arrow of an animation. */
import type { Point, Size } from '../map/camera';
import { KEY_BOX, NORTH_ARROW, type Legend } from '../map/legend';
import { font, paintCard, shortened, type Brush, type Inks } from '../map/marks/brush';

const MARGIN = 14;
const PADDING = 11;
const LEGEND = { leastWidth: 176, widest: 300, title: 20, row: 17, ramp: 30, gap: 8 };

const widthOf = (brush: Brush, text: string, face: string) => {
  brush.font = face;
  return brush.measureText(text).width;
};

/** `at` is its top left corner, or with `right` its top right one. */
export function paintLabel(
  brush: Brush,
  inks: Inks,
  text: string,
  at: Point,
  widest: number,
  { size = 17, right = false } = {},
) {
  brush.font = font(size, 650);
  const fitting = shortened(brush, text, widest - 2 * PADDING);
  const [width, height] = [brush.measureText(fitting).width + 2 * PADDING, 2 * size];
  const left = right ? at[0] - width : at[0];
  paintCard(brush, inks, [left, at[1]], width, height);
  brush.fillText(fitting, left + PADDING, at[1] + height / 2 + 0.5);
}

/** The clock keeps the width of its longest reading, so that it does not jump. */
export function paintHeading(
  brush: Brush,
  inks: Inks,
  { width }: Size,
  title: string,
  clock: { now: string; longest: string },
) {
  const clockWidth = widthOf(brush, clock.longest.replace(/\d/g, '0'), font(17, 650)) + 2 * PADDING;
  const left = width - MARGIN - clockWidth;
  paintCard(brush, inks, [left, MARGIN], clockWidth, 34);
  brush.textAlign = 'right';
  brush.fillText(clock.now, left + clockWidth - PADDING, MARGIN + 17.5);
  if (title.trim()) paintLabel(brush, inks, title, [MARGIN, MARGIN], left - 2 * MARGIN);
}

export function paintLegend(
  brush: Brush,
  inks: Inks,
  size: Size,
  { title, notes, ramp, keys }: Legend,
) {
  const [bold, plain] = [font(12.5, 650), font(11.5, 450)];
  const keyRoom = KEY_BOX.width + LEGEND.gap;
  const needed = Math.max(
    LEGEND.leastWidth,
    widthOf(brush, title, bold),
    ...notes.map((note) => widthOf(brush, note, plain)),
    ...keys.map(({ label }) => keyRoom + widthOf(brush, label, plain)),
  );
  const width = Math.min(Math.ceil(needed), LEGEND.widest);
  const height =
    LEGEND.title + (ramp ? LEGEND.ramp : 0) + LEGEND.row * (notes.length + keys.length);
  const left = MARGIN + PADDING;
  let top = size.height - MARGIN - height - LEGEND.gap;
  paintCard(brush, inks, [MARGIN, top - LEGEND.gap], width + 2 * PADDING, height + 2 * LEGEND.gap);
  function row(text: string, indent: number, room = LEGEND.row) {
    brush.fillStyle = inks.text;
    brush.textAlign = 'left';
    brush.fillText(
      shortened(brush, text, width - indent),
      left + indent,
      top + LEGEND.row / 2 + 0.5,
    );
    top += room;
  }
  brush.font = bold;
  row(title, 0, LEGEND.title);
  brush.font = plain;
  notes.forEach((note) => row(note, 0));
  if (ramp) {
    const gradient = brush.createLinearGradient(left, 0, left + width, 0);
    ramp.colours.forEach((colour, at) =>
      gradient.addColorStop(at / (ramp.colours.length - 1), colour),
    );
    brush.fillStyle = gradient;
    brush.fillRect(left, top, width, 10);
    brush.fillStyle = inks.text;
    ramp.ticks.forEach(({ position, label }, at) => {
      brush.textAlign = at === 0 ? 'left' : at === ramp.ticks.length - 1 ? 'right' : 'center';
      brush.fillRect(left + position * (width - 1), top + 10, 1, 3);
      brush.fillText(label, left + position * width, top + 21);
    });
    top += LEGEND.ramp;
  }
  for (const { path, colour, label } of keys) {
    brush.save();
    brush.translate(left, top + (LEGEND.row - KEY_BOX.height) / 2);
    brush.fillStyle = colour ?? inks.text;
    brush.fill(new Path2D(path));
    brush.restore();
    row(label, keyRoom);
  }
}

export function paintScale(
  brush: Brush,
  inks: Inks,
  size: Size,
  bar: { pixels: number; label: string },
  bearing: number,
  credit: string,
) {
  const [height, compass] = [34, 34];
  const width =
    bar.pixels + widthOf(brush, bar.label, font(12)) + 2 * PADDING + LEGEND.gap + compass;
  const [left, middle] = [size.width - MARGIN - width, size.height - MARGIN - height / 2];
  paintCard(brush, inks, [left, middle - height / 2], width, height);
  const start = left + PADDING;
  brush.fillRect(start, middle + 2, bar.pixels, 1.5);
  for (const end of [start, start + bar.pixels - 1.5]) brush.fillRect(end, middle - 4, 1.5, 6);
  brush.fillText(bar.label, start + bar.pixels + LEGEND.gap, middle + 0.5);

  brush.save();
  brush.translate(left + width - compass / 2 - 2, middle);
  brush.rotate((-bearing * Math.PI) / 180);
  brush.scale(1.15, 1.15);
  brush.translate(-12, -12);
  brush.fill(new Path2D(NORTH_ARROW));
  brush.font = font(8.5, 700);
  brush.textAlign = 'center';
  brush.fillText('N', 12, 4.5);
  brush.restore();
  const corner: Point = [size.width - MARGIN, middle - height / 2 - 26];
  if (credit) paintLabel(brush, inks, credit, corner, size.width / 2, { size: 10, right: true });
}
