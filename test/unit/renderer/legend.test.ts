import { expect, it } from 'vitest';
import { rampOf, scaleBarOf } from '../../../renderer/map/legend';
import { DIVERGING, HAZARD_COLOURS, RAMPS } from '../../../renderer/map/ramps';
import { displayUnit } from '../../../renderer/util/units';

/** What red, green and blue light add to brightness: in sRGB, and for the M and the L cones alone. */
const EYES = {
  usual: [0.2126, 0.7152, 0.0722],
  protan: [0.1, 0.79, 0.11],
  deutan: [0.27, 0.67, 0.06],
};

const linear = (part) => ((part / 255 + 0.055) / 1.055) ** 2.4;
const brightness = (colour, eye) =>
  eye.reduce((sum, weight, at) => sum + weight * linear(colour[at]), 0);

it.for(Object.entries(EYES))('darkens every ramp at each stop for the %s eye', ([, eye]) => {
  const halves = [DIVERGING.slice(3), DIVERGING.slice(0, 4).reverse()];
  for (const stops of [...Object.values(RAMPS), HAZARD_COLOURS, ...halves]) {
    const steps = stops
      .slice(1)
      .map((colour, at) => brightness(colour, eye) / brightness(stops[at], eye));
    expect(Math.max(...steps)).toBeLessThan(0.9);
  }
});

it('puts round ticks where the ramp has their colour', () => {
  const { ticks } = rampOf({ stops: RAMPS.Water, range: [0, 30.48], exponent: 0.5 }, 0.3048);
  expect(ticks.length).toBeGreaterThan(3);
  expect(ticks.at(-1).label).toBe('100');
  for (const { position, label } of ticks)
    expect(100 * position ** 2).toBeCloseTo(Number(label), 9);
});

it('draws a scale bar as long as it says', () => {
  const bar = (zoom, system) => scaleBarOf(zoom, (quantity) => displayUnit(quantity, system));
  expect(bar(-4, 'si')).toEqual({ label: '2 km', pixels: 125 });
  expect(bar(-4, 'us')).toEqual({ label: '1 mi', pixels: expect.closeTo(1609.344 / 16, 9) });
  expect(bar(1, 'us')).toEqual({ label: '200 ft', pixels: expect.closeTo(121.92, 9) });
});
