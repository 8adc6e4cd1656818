import { parseCrs, type Crs } from '../../formats/crs/crs';
import { createTransform, type Move } from '../../formats/crs/transform';
import { boxOf, type Box } from '../../formats/extent';
import type { Lattice } from './api';

/** A picture in another CRS is bent in this many pieces each way. */
export const BENDING_STEPS = 8;

/** `place` takes the parts of the way across an image and down it. */
export function latticeOf(steps: number, place: Move): Lattice {
  const lattice = new Float64Array(2 * (steps + 1) ** 2);
  for (let node = 0; 2 * node < lattice.length; node++) {
    lattice.set(
      place((node % (steps + 1)) / steps, Math.floor(node / (steps + 1)) / steps),
      2 * node,
    );
  }
  return lattice;
}

export function latticeBox(lattice: Lattice): Box {
  const [x, y] = [0, 1].map((axis) => lattice.filter((_, at) => at % 2 === axis));
  return boxOf(x, y);
}

/** The box about a box that has been moved. */
export function movedBox([west, south, east, north]: Box, move: Move): Box {
  return latticeBox(
    latticeOf(4, (s, t) => move(west + s * (east - west), south + t * (north - south))),
  );
}

export function knownCrs(name: string): Crs {
  const crs = parseCrs(name);
  if (crs) return crs;
  throw new Error(`"${name}" is no CRS that Freshet knows. Give a code such as "EPSG:32756".`);
}

/** Between a source's coordinates and the model's metres. With no CRS, each is taken for the other. */
export async function waysBetween(source: Crs | undefined, project: Crs | undefined) {
  const metres = (project ?? source)?.metres;
  if (metres === null) {
    throw new Error('It is in degrees, and the project has no CRS. Give the project its CRS.');
  }
  const size = metres ?? 1;
  const same = !source || !project || (source.epsg !== null && source.epsg === project.epsg);
  const keep: Move = (x, y) => [x, y];
  const ways = same ? { forward: keep, inverse: keep } : await createTransform(source, project);
  if (!ways) throw new Error(`Freshet knows no way from ${source?.name} to ${project?.name}.`);
  const toModel: Move = (x, y) => {
    const [east, north] = ways.forward(x, y);
    return [size * east, size * north];
  };
  const toSource: Move = (x, y) => ways.inverse(x / size, y / size);
  return { toModel, toSource, straight: same };
}
