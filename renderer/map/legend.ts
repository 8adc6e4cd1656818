/** What the legend and the scale bar say, on the screen and in an animation alike. */
import { HAZARD_CLASSES } from '../../solver/model/envelopes';
import { formatNumber, formatToStep } from '../util/format';
import { roundStep } from '../util/scales';
import type { DisplayUnit, Quantity } from '../util/units';
import type { ColourScale, Picture, Style } from './picture';
import { cssColour, HAZARD_COLOURS, ONLY_WET_COLOURS } from './ramps';
import { isZeroWhenDry, VARIABLES, withUnit } from './variables';

export type UnitOf = (quantity: Quantity) => DisplayUnit;

export interface LegendKey {
  /** An SVG path in a box of `KEY_BOX`. It is filled, in the colour of the text unless one is given. */
  path: string;
  colour?: string;
  label: string;
}

export interface Legend {
  title: string;
  notes: string[];
  ramp?: { colours: string[]; ticks: { position: number; label: string }[] };
  keys: LegendKey[];
}

export const KEY_BOX = { width: 23, height: 12 };
const SHAPES = {
  swatch: 'M3 0h17v12H3z',
  contour: 'M0 8C8-3 13 14 23 3v1.3C13 15.3 8-1.7 0 9.3z',
  arrow: 'M23 6 14 1.5l1 3.5H0v2h15l-1 3.5z',
  cell: 'M5 12h14L12 0z',
};
/** In a box of 24 by 24, pointing up. */
export const NORTH_ARROW = 'M12 9l4.5 13L12 19l-4.5 3z';
const LONGEST_SCALE_PIXELS = 130;
/** Of the ramp's length: the room that a tick's label needs, and more for each of its letters. */
const TICK_ROOM = { least: 0.06, letter: 0.036 };
const TICK_SLACK = 0.08;

function positionOn({ range: [low, high], exponent }: ColourScale, value: number): number {
  return (Math.max(value - low, 0) / (high - low)) ** exponent;
}

/** The ends, and round values between them where there is room. */
export function rampOf(scale: ColourScale, unitSize: number): Legend['ramp'] {
  const [low, high] = scale.range.map((end) => end / unitSize);
  const tick = (value: number, step: number) => ({
    position: positionOn(scale, value * unitSize),
    label: formatToStep(value, step).replace('-', '−'),
  });
  const ticks = [low, high].map((end) => tick(end, (high - low) / 100));
  /** The stretch that a label covers. Those at the ends lie inside the ramp. */
  const stretch = ({ position, label }: (typeof ticks)[number]) => {
    const width = TICK_ROOM.letter * label.length;
    const from = Math.min(Math.max(position - width / 2, 0), 1 - width);
    return [from, from + width + TICK_ROOM.least];
  };
  const step = roundStep((high - low) / 2.5);
  const evenly = Array.from({ length: 7 }, (_, at) =>
    tick((Math.floor(low / step) + 1 + at) * step, step),
  );
  // On a bent scale: the roundest value that lies about each quarter of the way.
  const roundest = (part: number) => {
    const offset = (high - low) * part ** (1 / scale.exponent);
    return [1, 2, 5, 20]
      .map((finer) => roundStep(offset / finer))
      .map((size) => tick(Math.round((low + offset) / size) * size, size))
      .find(({ position }) => Math.abs(position - part) < TICK_SLACK);
  };
  for (const added of scale.exponent === 1 ? evenly : [0.5, 0.25, 0.75].map(roundest)) {
    if (!added || added.position >= 1) continue;
    const [from, to] = stretch(added);
    if (ticks.map(stretch).every((other) => to < other[0] || from > other[1])) ticks.push(added);
  }
  return {
    colours: scale.stops.map(cssColour),
    ticks: ticks.sort((a, b) => a.position - b.position),
  };
}

/** `sources` are the two runs of a difference. */
export function legendOf(
  picture: Picture,
  style: Style,
  unitOf: UnitOf,
  sources: Picture[],
): Legend {
  const { title, quantity } = VARIABLES[style.variable];
  const unit = unitOf(quantity);
  const amount = (of: Quantity, value: number) =>
    `${formatNumber(value / unitOf(of).size, 4)} ${unitOf(of).symbol}`;
  const swatch = (colour: string, label: string) => ({ path: SHAPES.swatch, colour, label });
  const keys: LegendKey[] = [];
  const legend = {
    title: withUnit(title, unit.symbol),
    notes: picture.note ? [picture.note] : [],
    keys,
  };
  if (picture.difference) {
    const names = sources.map(({ name }) => name);
    const only = names.map((name, at) =>
      swatch(cssColour(ONLY_WET_COLOURS[at]), `Wet only in ${name}`),
    );
    return {
      title: withUnit(`${title}, difference`, unit.symbol),
      notes: [`${names[1]}`, `minus ${names[0]}`],
      ramp: rampOf(style.scale, unit.size),
      keys: isZeroWhenDry(style.variable) ? [] : only,
    };
  }
  if (style.variable === 'hazard') {
    HAZARD_CLASSES.forEach(({ name, meaning }, at) =>
      keys.push(swatch(cssColour(HAZARD_COLOURS[at]), `${name} ${meaning}`)),
    );
  }
  if (style.contourInterval !== null) {
    const level = picture.frame ? 'Level' : 'Greatest level';
    keys.push({
      path: SHAPES.contour,
      label: `${level} every ${amount('length', style.contourInterval)}`,
    });
  }
  if (picture.frame && style.layers.arrows) {
    keys.push({ path: SHAPES.arrow, label: amount('speed', style.fastest) });
  }
  if (picture.frame && style.layers.troubled) {
    keys.push({ path: SHAPES.cell, colour: '#ed402e', label: 'Troubled cell' });
  }
  return style.variable === 'hazard' ? legend : { ...legend, ramp: rampOf(style.scale, unit.size) };
}

export function scaleBarOf(zoom: number, unitOf: UnitOf): { pixels: number; label: string } {
  const longest = LONGEST_SCALE_PIXELS / 2 ** zoom;
  const far = { ...unitOf('distance'), size: 1000 * unitOf('distance').size };
  const { size, symbol } = longest >= far.size ? far : unitOf('length');
  const length = roundStep(longest / size);
  return { pixels: length * size * 2 ** zoom, label: `${formatNumber(length)} ${symbol}` };
}
