import { cellCount } from '../mesh/mesh';
import type { Model } from '../model/model';
import type { Simulation } from '../model/simulation';
import { runTo, sampleGrid } from './measure';
import { lineChart, type Series } from '../plots/line-chart';
import type { Plot } from '../plots/svg';

export interface ProfilePoint {
  x: number;
  level: number;
  depth: number;
  u: number;
}

/** A 1D solution at one time. */
export interface Profile {
  points: ProfilePoint[];
  /** The centres of the troubled cells. */
  troubled: ProfilePoint[];
}

/** Ten on each of the examples' 200 cells. */
export const PROFILE_POINTS = 2000;

export function profileAt(simulation: Simulation, { mesh }: Model, time: number): Profile {
  runTo(simulation, time);
  const { troubled } = simulation.frame();
  return {
    points: sampleGrid(simulation, mesh, PROFILE_POINTS),
    troubled: sampleGrid(simulation, mesh, cellCount(mesh)).filter((_, cell) => troubled[cell]),
  };
}

/** Charts of level and discharge. Each pair is a profile and what it is compared with. */
export function profileCharts(
  title: string,
  [measuredLabel, expectedLabel]: string[],
  pairs: [Profile, ProfilePoint[]][],
): Plot[] {
  const chart = (yTitle: string, value: (point: ProfilePoint) => number) => {
    const curve = (points: ProfilePoint[]) => points.map((point) => [point.x, value(point)]);
    const series = pairs.flatMap(([{ points, troubled }, expected], i): Series[] => {
      const labels = i === 0 ? [measuredLabel, expectedLabel, 'troubled cells'] : [];
      return [
        { label: labels[0], colour: 0, points: curve(points) },
        { label: labels[1], colour: 1, points: curve(expected), style: 'dashed' },
        { label: labels[2], colour: 2, points: curve(troubled), style: 'marks' },
      ];
    });
    return lineChart({ title, xTitle: 'x, m', yTitle, series });
  };
  return [
    chart('level, m', ({ level }) => level),
    chart('discharge, m²/s', ({ depth, u }) => depth * u),
  ];
}
