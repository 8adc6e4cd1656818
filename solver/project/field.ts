import { barycentric, type Mesh } from '../mesh/mesh';
import type { Sampled } from '../terrain/cell-planes';
import type { BuildContext } from './context';
import { readFieldFile } from './field-file';
import { compileFormula, type Field } from './formula';
import { interpolate, sharedLocator } from './mesh-points';
import type { FieldInput } from './schema';

/** The values that a field may take, besides being finite. */
export interface FieldRange {
  allows(value: number): boolean;
  remedy: string;
}

const FINITE_REMEDY =
  'Make it finite on the whole mesh: look for a division by zero, or the root or logarithm of a negative number.';

const NO_DATA_REMEDY = 'Give a file that has a value there.';

/** Values on the mesh as a field. A point has none where its nearest node has none. */
function fieldOnMesh(mesh: Mesh, { nodes, nearby, cells }: Sampled): Field {
  const locate = sharedLocator(mesh);
  const filled = nodes.map((value, node) => (Number.isNaN(value) ? nearby[node] : value));
  return (x, y) => {
    const cell = locate(x, y);
    if (cell < 0) return NaN;
    if (mesh.kind === 'interval') return interpolate(mesh, filled, cell, x, y);
    if (cells) return cells[cell];
    const linear = interpolate(mesh, filled, cell, x, y);
    if (!Number.isNaN(linear)) return linear;
    const weights = barycentric(mesh, cell, x, y);
    return filled[mesh.triangles[3 * cell + weights.indexOf(Math.max(...weights))]];
  };
}

async function resolve(
  input: FieldInput,
  place: string,
  context: BuildContext,
  heights: boolean,
  range?: FieldRange,
): Promise<Field> {
  if (typeof input === 'number') {
    if (range && !range.allows(input))
      context.refuse(place, `It cannot be ${input}.`, range.remedy);
    return () => input;
  }
  let field: Field;
  if (typeof input === 'string') {
    const formula = compileFormula(input);
    const { metres } = context.frame;
    field = metres === 1 ? formula : (x, y) => formula(x / metres, y / metres);
  } else {
    const read = await context.attempt(() =>
      readFieldFile(input, place, context, { heights, byCell: !heights }),
    );
    if (!read) return () => 1;
    field = 'at' in read ? read.at : fieldOnMesh(context.mesh.mesh, read);
    context.coverage.push((x, y) => !Number.isNaN(field(x, y)));
  }
  const remedy = typeof input === 'string' ? FINITE_REMEDY : NO_DATA_REMEDY;
  return (x, y) => {
    const value = field(x, y);
    if (!Number.isFinite(value)) context.refuseValue(place, value, x, y, remedy);
    else if (range && !range.allows(value)) context.refuseValue(place, value, x, y, range.remedy);
    return value;
  };
}

/**
 * The field as a function that reports the first point at which its value is not allowed. Values
 * from a file are taken as they are, and a raster gives its mean over each cell.
 */
export function resolveField(
  input: FieldInput,
  place: string,
  context: BuildContext,
  range?: FieldRange,
): Promise<Field> {
  return resolve(input, place, context, false, range);
}

/** A field of elevations or depths. From a file they are turned to metres, and linear in each cell. */
export function resolveHeights(
  input: FieldInput,
  place: string,
  context: BuildContext,
  range?: FieldRange,
): Promise<Field> {
  return resolve(input, place, context, true, range);
}

/**
 * Elevations at points of a line. A file is read at the points themselves, since its mean over the
 * cells would lower a crest.
 *
 * @throws InputError
 */
export async function heightsAt(
  input: FieldInput,
  points: number[][],
  place: string,
  context: BuildContext,
): Promise<number[]> {
  if (typeof input !== 'object') {
    const field = await resolveHeights(input, place, context);
    return points.map(([x, y]) => field(x, y));
  }
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const read = await readFieldFile(input, place, context, { heights: true, points: { x, y } });
  return points.map((_, i) => {
    const own = 'at' in read ? read.at(x[i], y[i]) : read.nodes[i];
    const height = Number.isNaN(own) && 'nearby' in read ? read.nearby[i] : own;
    if (Number.isNaN(height)) context.refuseValue(place, height, x[i], y[i], NO_DATA_REMEDY);
    return height;
  });
}
