/** Mid tones, so that they read on both themes. The first six are told apart without red-green vision. */
const COLOURS = [
  '#e8890c',
  '#2f8fdd',
  '#14a37f',
  '#cc6fae',
  '#d1492e',
  '#8a72d6',
  '#a39a1c',
  '#3fb7c9',
  '#9c6b4a',
  '#7f8b99',
];

/** A gauge has the same colour on the map and in the charts. */
export const seriesColour = (index: number) => COLOURS[index % COLOURS.length];

export const DASHES = { solid: [], dashed: [7, 4], dotted: [2, 3] };
export type Stroke = keyof typeof DASHES;

/** Tells apart the lines that share a colour. */
export function seriesStroke(index: number): Stroke {
  const strokes = Object.keys(DASHES) as Stroke[];
  return strokes[Math.floor(index / COLOURS.length) % strokes.length];
}

export const WATER_COLOUR = '#2f8fdd';
/** Of the run that is compared. */
export const OTHER_COLOUR = COLOURS[0];

export const bedLook = (dark: boolean) => ({
  colour: '#9c8a5e',
  fill: dark ? '#4a4436' : '#e2d9c0',
});
