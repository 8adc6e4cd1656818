import type { Site } from '../../solver/mesh/nodal';
import type { Frame } from '../../solver/model/simulation';
import type { Point } from './camera';
import type { Sampler } from './sampler';

const STATIONS = 1500;

export interface Station {
  /** From the start of the line. */
  distance: number;
  at: Point;
  site: Site | null;
  /** The stretch of the line that it stands for, turned to the left. */
  across: Point;
}

/** The middles of short, even stretches of a line. */
export function stationsAlong(line: Point[], sampler: Sampler): Station[] {
  const legs = line.slice(1).map(([x, y], at) => {
    const [east, north] = [x - line[at][0], y - line[at][1]];
    return { from: line[at], east, north, length: Math.hypot(east, north) };
  });
  const total = legs.reduce((sum, { length }) => sum + length, 0);
  const stations: Station[] = [];
  let before = 0;
  for (const { from, east, north, length } of legs) {
    const count = Math.ceil((STATIONS * length) / total);
    for (let step = 0; step < count; step++) {
      const part = (step + 0.5) / count;
      const at: Point = [from[0] + part * east, from[1] + part * north];
      const site = sampler.locate(...at, stations.at(-1)?.site?.cell);
      stations.push({
        distance: before + part * length,
        at,
        site,
        across: [-north / count, east / count],
      });
    }
    before += length;
  }
  return stations;
}

/** What crosses the line towards its left, as a flow line counts it. */
export function sectionDischarge(stations: Station[], sampler: Sampler, frame: Frame): number {
  let total = 0;
  for (const { site, across } of stations) {
    if (!site) continue;
    const { depth, u, v } = sampler.read(site, frame);
    total += depth * (u * across[0] + v * across[1]);
  }
  return total;
}
