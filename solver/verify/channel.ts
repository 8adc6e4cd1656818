/** Small models on a rectangle, for the checks of boundaries, rain and structures. */
import type { FastModel } from '../engine/domain';
import { createFastSimulation } from '../engine/simulation';
import { createLocator } from '../mesh/locate';
import { cellCount, centroid, nextHalfEdge, triangleArea, type TriangleMesh } from '../mesh/mesh';
import { rectangleMesh } from '../mesh/rectangle';
import type { BoundaryCondition } from '../model/boundary';
import type { Patch } from '../model/forcing';
import type { FastSettings } from '../model/model';
import type { TimeSeries } from '../model/series';
import type { Passed, PointValues, Simulation } from '../model/simulation';
import type { Breach, Culvert, Weir } from '../model/structure';
import { DEFAULT_EDDY_VISCOSITY } from '../physics/eddy-viscosity';
import { BROAD_CRESTED } from '../physics/weir';
import type { Check } from './case';
import { under } from './checks';
import { runTo } from './measure';

export const GRAVITY = 9.81;

type Field = (x: number, y: number) => number;

export interface Channel {
  size: [number, number];
  cells: [number, number];
  bed?: Field;
  /** Without it the channel is dry. */
  level?: Field;
  velocity?: (x: number, y: number) => [number, number];
  manning?: number;
  sides?: Partial<Record<'west' | 'east' | 'south' | 'north', BoundaryCondition>>;
  periodic?: ('x' | 'y')[];
  solver?: Partial<FastSettings>;
  /** Moves each node, for cells of many sizes or banks that narrow. */
  warp?: (x: number, y: number) => [number, number];
  more?: (mesh: TriangleMesh) => Partial<FastModel>;
}

/** A constant, or `[time, value]` pairs. */
export function series(points: number | number[][]): TimeSeries {
  const pairs = typeof points === 'number' ? [[0, points]] : points;
  return {
    times: Float64Array.from(pairs, ([time]) => time),
    values: Float64Array.from(pairs, ([, value]) => value),
  };
}

/** The cells whose centroids pass the test. */
export function patch(mesh: TriangleMesh, holds = (_x: number, _y: number) => true): Patch {
  const cells = new Int32Array(cellCount(mesh))
    .map((_, cell) => cell)
    .filter((cell) => holds(...centroid(mesh, cell)));
  return { cells, areas: Float64Array.from(cells, (cell) => triangleArea(mesh, cell)) };
}

/** The half-edges across the channel at this x, from south to north, of the cells to their west. */
export function section({ x, y, triangles }: TriangleMesh, at: number): Int32Array {
  const isOn = (halfEdge: number) => Math.abs(x[triangles[halfEdge]] - at) < 1e-9;
  const north = (halfEdge: number) => y[triangles[halfEdge]];
  return triangles
    .map((_, halfEdge) => halfEdge)
    .filter(
      (edge) => isOn(edge) && isOn(nextHalfEdge(edge)) && north(nextHalfEdge(edge)) > north(edge),
    )
    .sort((a, b) => north(a) - north(b));
}

function channelModel(channel: Channel): FastModel {
  const { size, cells, periodic, bed = () => 0, level, velocity, warp } = channel;
  const mesh = rectangleMesh({ x: [0, size[0]], y: [0, size[1]], cells, periodic });
  if (warp) mesh.x.forEach((x, node) => ([mesh.x[node], mesh.y[node]] = warp(x, mesh.y[node])));
  return {
    mesh,
    bed: { nodes: mesh.x.map((x, node) => bed(x, mesh.y[node])), at: (_, x, y) => bed(x, y) },
    manning: new Float64Array(cellCount(mesh)).fill(channel.manning ?? 0),
    initial(x, y, ground) {
      const surface = level?.(x, y) ?? ground;
      const [u, v] = velocity?.(x, y) ?? [0, 0];
      return { level: surface, depth: Math.max(0, surface - ground), u, v };
    },
    boundaries: Object.entries(channel.sides ?? {}).map(([name, condition]) => ({
      ...condition,
      name,
      edges: mesh.sides.get(name)!,
    })),
    gauges: [],
    time: { end: 1, frameEvery: 1, gaugeEvery: 1 },
    solver: {
      method: 'fast',
      degree: 1,
      gravity: GRAVITY,
      limiters: true,
      localTimeStepping: true,
      eddyViscosity: DEFAULT_EDDY_VISCOSITY,
      ...channel.solver,
    },
    ...channel.more?.(mesh),
  };
}

/** A channel in motion. On one thread it needs no disposing. */
export class ChannelRun {
  readonly model: FastModel;
  readonly simulation: Simulation;
  private readonly initialVolume: number;
  private readonly locate: (x: number, y: number) => number;

  constructor(
    private readonly channel: Channel,
    threads = 1,
  ) {
    this.model = channelModel(channel);
    this.simulation = createFastSimulation(this.model, { threads });
    this.initialVolume = this.simulation.totals().volume;
    this.locate = createLocator(this.model.mesh);
  }

  to(time: number): this {
    runTo(this.simulation, time);
    return this;
  }

  at(x: number, y = 0.43 * this.channel.size[1]): PointValues {
    return this.simulation.sample(this.locate(x, y), x, y);
  }

  /** Runs on for some seconds, and gives the mean discharge in them. */
  discharge(kind: keyof Passed, index: number, seconds: number): number {
    const { simulation } = this;
    const before = simulation.passed!()[kind][index];
    this.to(simulation.time + seconds);
    return (simulation.passed!()[kind][index] - before) / seconds;
  }

  /** What the volume budget leaves over, as a share of all the water that there has been. */
  volumeError(): number {
    const { inflow, outflow, rain = 0, infiltration = 0 } = this.simulation.tally();
    const supplied = this.initialVolume + inflow + rain;
    return Math.abs(supplied - outflow - infiltration - this.simulation.totals().volume) / supplied;
  }
}

export function checkBudget(label: string, run: ChannelRun): Check {
  return under(`${label}, volume error`, run.volumeError(), 1e-10);
}

/** A broad-crested weir across the channel at this x. */
export function weirAcross(
  mesh: TriangleMesh,
  x: number,
  crest: number,
  breaches: Breach[] = [],
): Weir {
  const edges = section(mesh, x);
  const crests = new Float64Array(2 * edges.length).fill(crest);
  return { type: 'weir', name: 'weir', edges, crest: crests, coefficient: BROAD_CRESTED, breaches };
}

/** A level concrete pipe of 1 m, between the cells within `reach` of each side of this x. */
export function culvertUnder(
  mesh: TriangleMesh,
  x: number,
  reach: number,
  changes: Partial<Culvert> = {},
): Culvert {
  return {
    type: 'culvert',
    name: 'culvert',
    from: patch(mesh, (at) => at < x && at > x - reach),
    to: patch(mesh, (at) => at > x && at < x + reach),
    barrel: { shape: 'pipe', diameter: 1, inlet: 'squareHeadwall' },
    barrels: 1,
    length: 20,
    inverts: [0, 0],
    manning: 0.013,
    flap: false,
    ...changes,
  };
}
