export type Rgb = [red: number, green: number, blue: number];

/** The shaders take this many stops. */
export const STOPS = 7;

const rgb = (hex: number): Rgb => [hex >> 16, (hex >> 8) & 255, hex & 255];
export const cssColour = (colour: Rgb) => `rgb(${colour.map(Math.round).join()})`;

/** The colour at a position from 0 to 1. */
export function rampColour(stops: Rgb[], position: number): Rgb {
  const along = Math.min(Math.max(position, 0), 1) * (stops.length - 1);
  const first = Math.min(Math.floor(along), stops.length - 2);
  const [from, to] = [stops[first], stops[first + 1]];
  return from.map((part, at) => part + (along - first) * (to[at] - part)) as Rgb;
}

export const evenStops = (colours: Rgb[]) =>
  Array.from({ length: STOPS }, (_, stop) => rampColour(colours, stop / (STOPS - 1)));

const ramp = (...colours: number[]) => evenStops(colours.map(rgb));

/** Each runs steadily from light to dark, so that it needs no colour vision. */
export const RAMPS = {
  Water: ramp(0xb4e6f7, 0x5fbcec, 0x2a88d6, 0x1a55ab, 0x122a6b),
  Lagoon: ramp(0xc2f2e4, 0x55c6c8, 0x2f8cc0, 0x454fa5, 0x3b1c66),
  Orchid: ramp(0xcfeaff, 0x9aa8f0, 0xa060cf, 0x9c1f7d, 0x54082f),
  Dusk: ramp(0xd3ecfa, 0x8fb6e8, 0x7578d1, 0x6a3aa5, 0x3d0f57),
  Ember: ramp(0xfff1a8, 0xfdb955, 0xf0783c, 0xcc3f52, 0x8f2168, 0x4f136b, 0x1b0c41),
  Viridis: ramp(0xfde725, 0x90d743, 0x35b779, 0x21918c, 0x31688e, 0x443983, 0x440154),
};
export type RampName = keyof typeof RAMPS;

/** Blue below the middle and orange above it, which red-green blindness keeps apart. */
export const DIVERGING = ramp(0x123f8c, 0x3b7fc9, 0x9cc8ec, 0xf7f7f7, 0xfbc27f, 0xe2711d, 0x8c2d04);

/** H1 to H6, each darker than the last. */
export const HAZARD_COLOURS = [0xcfeefc, 0xf5d547, 0xf59a3c, 0xdd513a, 0x932667, 0x37105e].map(rgb);

/** Where only the first, or only the second, of two runs is wet. */
export const ONLY_WET_COLOURS = [0x3fb7a0, 0xb0329a].map(rgb);
