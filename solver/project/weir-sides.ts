/**
 * A weir lies on the edges nearest to its line, so a point beside the line may be in a cell that is
 * on the weir's other side. Such a point is astray.
 */
import { boxAround, distance, indexBoxes } from '../mesh/generate/geometry';
import { cellCount, centroid, type TriangleMesh } from '../mesh/mesh';
import type { Model } from '../model/model';
import { crossingsOf, footOnLine, NUDGE } from '../terrain/line-edges';
import { locatorOf } from '../terrain/sample-surface';
import type { Point } from './area';
import type { BuildContext } from './context';
import { crestLines } from './crests';
import { sharedLocator } from './mesh-points';
import { ringOfCircle } from './patch';
import type { Project } from './schema';

/** Metres within which a point is on a weir's line, and has no side of its own. */
const ON_LINE = 1e-3;

export class WeirSides {
  private readonly crossers: ReturnType<typeof crossingsOf>[];
  /** The cells that a line passes through. */
  private readonly cut: number[] = [];
  private readonly locateCut: (x: number, y: number) => number;

  /** @param lines of each of the project's weirs. One that was refused has none. */
  constructor(
    private readonly mesh: TriangleMesh,
    readonly lines: number[][][][],
  ) {
    this.crossers = lines.map(([line = []]) => crossingsOf(line));
    const pieces = lines.flatMap(([line = []]) => line.slice(1).map((b, i) => [line[i], b]));
    const near = indexBoxes(pieces.map((ends) => boxAround(ends.map(([x, y]) => [x, y]))));
    for (let cell = 0; pieces.length > 0 && cell < cellCount(mesh); cell++) {
      const corners = this.nodesOf(cell).map((node): Point => [mesh.x[node], mesh.y[node]]);
      if (near(boxAround(corners)).length === 0) continue;
      const centre = centroid(mesh, cell);
      if (corners.some((corner) => this.between(corner, centre) >= 0)) this.cut.push(cell);
    }
    const triangles = Int32Array.from(this.cut.flatMap((cell) => this.nodesOf(cell)));
    this.locateCut = locatorOf({ ...mesh, triangles });
  }

  /** The weir beyond which a point of this cell is astray, or -1. */
  strayOf(point: Point, cell: number): number {
    const weir = this.between(point, centroid(this.mesh, cell));
    return weir >= 0 && footOnLine(this.lines[weir][0], ...point).gap > ON_LINE ? weir : -1;
  }

  /** The cell that holds a point or, if it is astray there, the nearest one on its own side. */
  homeOf(point: Point, cell: number): number {
    if (this.strayOf(point, cell) < 0) return cell;
    const nodes = this.nodesOf(cell);
    let [home, least] = [cell, Infinity];
    this.mesh.triangles.forEach((node, corner) => {
      if (!nodes.includes(node)) return;
      const other = Math.floor(corner / 3);
      const centre = centroid(this.mesh, other);
      if (distance(point, centre) < least && this.between(point, centre) < 0)
        [home, least] = [other, distance(point, centre)];
    });
    return home;
  }

  /** Gives stray points the water of their cell's own side, so that a lake ends at its dam. */
  parting(initial: Model['initial']): Model['initial'] {
    if (this.cut.length === 0) return initial;
    return (x, y, bed) => {
      const cell: number | undefined = this.cut[this.locateCut(x, y)];
      if (cell === undefined) return initial(x, y, bed);
      const centre = centroid(this.mesh, cell);
      const [atX, atY] = this.between([x, y], centre) < 0 ? [x, y] : centre;
      // A point on the line then has the water of the side that the wall gives it.
      return initial(atX - NUDGE[0], atY - NUDGE[1], bed);
    };
  }

  private nodesOf(cell: number): number[] {
    return [0, 1, 2].map((corner) => this.mesh.triangles[3 * cell + corner]);
  }

  /** The first weir whose line passes between two points, or -1. */
  private between(from: Point, to: Point): number {
    return this.crossers.findIndex((crossed) => crossed(from, to).crossings !== 0);
  }
}

const known = new WeakMap<BuildContext, WeirSides>();

/** Reads the lines of the weirs on the first call only. */
export async function weirSides(
  { weirs = [] }: Project,
  mesh: TriangleMesh,
  context: BuildContext,
): Promise<WeirSides> {
  if (!known.has(context)) {
    const lines: number[][][][] = [];
    for (const [index, entry] of weirs.entries()) {
      const read = await context.attempt(() => crestLines(entry, `weirs[${index}]`, context));
      lines.push(read ?? []);
    }
    known.set(context, new WeirSides(mesh, lines));
  }
  return known.get(context)!;
}

/** Warns of gauges and sources that lie beside a weir, and in a cell on its other side. */
export function warnOfStrays(
  { gauges = [], sources = [], weirs = [] }: Project,
  sides: WeirSides,
  mesh: TriangleMesh,
  context: BuildContext,
): void {
  const warn = (place: string, points: Point[], outcome: string) => {
    const weir = points
      .map((point) => {
        const cell = sharedLocator(mesh)(...point);
        return cell < 0 ? -1 : sides.strayOf(point, cell);
      })
      .find((found) => found >= 0);
    if (weir === undefined) return;
    context.warn(
      place,
      `It ${outcome} the other side of "${weirs[weir].name ?? `weirs[${weir}]`}", which lies on the nearest edges of the mesh. Move it a cell away, or make the crest a breakline.`,
    );
  };
  if (weirs.length === 0) return;
  gauges.forEach(({ at: [x, y] }, index) => warn(`gauges[${index}].at`, [[x, y]], 'reads'));
  sources.forEach(({ area }, index) => {
    const place = `sources[${index}].area`;
    if (Array.isArray(area)) warn(place, area, 'reaches');
    else if ('circle' in area) warn(place, ringOfCircle(area.circle, area.radius), 'reaches');
  });
}
