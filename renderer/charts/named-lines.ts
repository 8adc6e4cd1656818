import type { Line, Overlay } from './chart';
import { seriesColour, seriesStroke } from './palette';

export interface Named {
  times: Float64Array;
  all: { name: string; values: Float64Array }[];
}

/** A line for each of a run's series, and dashes for the compared run's of the same name. */
export function namedLines(
  [own, other]: Named[],
  picked: string[],
): { lines: Line[]; overlays: Overlay[] } {
  const choosing = own.all.some(({ name }) => picked.includes(name));
  const lines = own.all.map(({ name, values }, at) => ({
    label: name,
    colour: seriesColour(at),
    stroke: seriesStroke(at),
    values,
    hidden: choosing && !picked.includes(name),
  }));
  const overlays = lines.flatMap(({ label, colour, hidden }): Overlay[] => {
    const twin = hidden ? undefined : other?.all.find(({ name }) => name === label);
    return twin ? [{ kind: 'dashes', colour, x: other.times, values: twin.values }] : [];
  });
  return { lines, overlays };
}
