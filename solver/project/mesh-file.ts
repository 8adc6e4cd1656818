/** A model's mesh from a file: split into triangles, projected, and with its names kept. */
import { boxOf, range } from '../formats/extent';
import type { MeshLine, MeshValues, SourceMesh } from '../formats/mesh/source-mesh';
import { triangulate, type Triangulated } from '../formats/mesh/triangulate';
import { isNodataMark } from '../formats/raster/raster';
import { wrongKind, type Input } from '../formats/read';
import { nextHalfEdge, type TriangleMesh } from '../mesh/mesh';
import { meshQuality, qualityWarnings } from '../mesh/quality';
import { findSeams } from '../mesh/seams';
import { buildTriangleMesh, outlineEdges } from '../mesh/topology';
import type { Boundary } from '../model/model';
import { cellsToNodes } from '../terrain/cell-planes';
import { choose, listNames } from './choose';
import type { BuildContext } from './context';
import { moveAll, type Placement } from './frame';
import type { SourcedMesh } from './mesh-source';
import type { Project } from './schema';
import type { PlacedFile } from './schema-values';

/** Where a format has no types of boundary, these names still say that one is open. */
const OPEN_NAME = /in-?flow|out-?flow|inlet|outlet|upstream|downstream|open|zufluss|abfluss/i;
const FRICTION_VARIABLE = /manning|friction|frottement/i;

export interface PlacedMesh {
  source: SourceMesh;
  /** In the model's coordinates. */
  split: Triangulated;
  placement: Placement;
}

export async function placeMesh(
  input: Input,
  named: PlacedFile,
  place: string,
  context: BuildContext,
): Promise<PlacedMesh> {
  const path = context.files.resolve(named.file);
  if (input.kind !== 'mesh')
    throw wrongKind(path, input, 'a mesh', '2DM, Gmsh, Selafin, fort.14, UGRID, SRH-2D or HEC-RAS');
  const names = input.meshes.map(({ name }) => name ?? '');
  const source =
    input.meshes[
      choose(names, { file: named.file, key: 'layer', wanted: named.layer, place }, context)
    ];
  const split = triangulate(path, source);
  // The project's "positive" speaks of the values as stored, so the reader's own turn is undone.
  if (source.bed && source.fromDepths && named.positive) {
    source.bed = { ...source.bed, values: source.bed.values.map((z) => -z) };
  }
  const [low, high] = range(source.bed?.values ?? []) ?? [0, 0];
  const placement = await context.frame.place(
    named,
    { ...source, box: boxOf(split.x, split.y), relief: high - low },
    place,
  );
  return {
    source,
    split: { ...split, ...moveAll(placement.toModel, split.x, split.y) },
    placement,
  };
}

/** The file's values for the nodes or triangles that it was split into. */
export function splitValues(
  { nodeIndex, cellOf }: Triangulated,
  { on, values }: MeshValues,
): Float64Array {
  const kept =
    on === 'nodes'
      ? values.filter((_, node) => nodeIndex[node] >= 0)
      : Float64Array.from(cellOf, (cell) => values[cell]);
  return kept.map((value) => (isNodataMark(value) ? NaN : value));
}

/** Names the parts of the outline that the file's lines follow, and gives the open ones. */
function nameSides(
  mesh: TriangleMesh,
  lines: MeshLine[],
  nodeIndex: Int32Array,
  context: BuildContext,
): Map<string, string> {
  const key = (a: number, b: number) => Math.min(a, b) * mesh.x.length + Math.max(a, b);
  const outline = new Map(
    Array.from(outlineEdges(mesh), (edge) => [
      key(mesh.triangles[edge], mesh.triangles[nextHalfEdge(edge)]),
      edge,
    ]),
  );
  const open = new Map<string, string>();
  const inside: string[] = [];
  for (const line of lines) {
    // Mid-side nodes are gone, so an edge may span two of the line's steps.
    const ends = line.edges.map((node) => nodeIndex[node] ?? -1).filter((node) => node >= 0);
    const steps = Array.from({ length: ends.length >> 1 }, (_, i) =>
      outline.get(key(ends[2 * i], ends[2 * i + 1])),
    );
    const edges = steps.filter((edge) => edge !== undefined);
    if (edges.length === 0) {
      inside.push(line.name);
      continue;
    }
    const kind = line.open ?? (OPEN_NAME.test(line.name) ? 'by its name' : undefined);
    if (kind) open.set(line.name, kind);
    if (kind && edges.length < steps.length) {
      context.warn(
        'mesh.file',
        `Only ${edges.length} of the ${steps.length} edges of "${line.name}" lie on the outline.`,
      );
    }
    const aliases = (line.aliases ?? []).filter((alias) =>
      lines.every(({ name }) => name !== alias),
    );
    for (const name of [line.name, ...aliases]) {
      mesh.sides.set(name, Int32Array.from(new Set([...(mesh.sides.get(name) ?? []), ...edges])));
    }
  }
  if (inside.length > 0)
    context.warn(
      'mesh.file',
      `These lines do not follow the outline, and are not imported: ${listNames(inside)}.`,
    );
  return open;
}

function ownBed({ source, split, placement }: PlacedMesh): Float64Array {
  if (!source.bed) return new Float64Array(split.x.length).fill(NaN);
  const stored = splitValues(split, source.bed);
  if (stored.every((z) => z === 0)) return new Float64Array(split.x.length);
  const factor = placement.heightFactor();
  const heights = stored.map((z) => z * factor);
  return source.bed.on === 'nodes' ? heights : cellsToNodes(split, heights);
}

function useWarnings(
  source: SourceMesh,
  bed: Float64Array,
  file: string,
): SourcedMesh['warnOfUse'] {
  const level = bed.every((z) => z === 0);
  const averaged = !level && source.bed !== undefined && source.bed.on !== 'nodes';
  const [variable] =
    [...(source.variables ?? [])].find(
      ([name, { values }]) => FRICTION_VARIABLE.test(name) && values.some((value) => value > 0),
    ) ?? [];
  return ({ terrain, friction }, context) => {
    const warn = (warning: string) => context.warn('mesh.file', warning);
    const replaced = terrain?.some(
      ({ area, crest, elevation }) => elevation !== undefined && !area && !crest,
    );
    if (variable !== undefined && !friction) {
      const field = JSON.stringify({ file, variable });
      warn(
        `Its friction is not read, and the project gives none. To use it, give ${field} as the coefficient of its law under "friction".`,
      );
    }
    if (level && !terrain)
      warn('Its bed is 0 everywhere. If the ground is not flat, add "terrain".');
    if (averaged && !replaced) {
      warn(
        'Its bed is given for each cell and is averaged to the nodes, which lowers crests and fills narrow channels. For a study, add the DEM under "terrain".',
      );
    }
  };
}

/** @throws InputError */
export async function readMeshFile(
  project: Pick<Project, 'mesh'>,
  context: BuildContext,
): Promise<SourcedMesh> {
  const named = { ...project.mesh, file: project.mesh.file! };
  const boundaryFile =
    named.boundaryFile && (await context.files.use(named.boundaryFile, 'mesh.boundaryFile'));
  const input = await context.read(named.file, 'mesh.file', { boundaryFile });
  const placed = await placeMesh(input, named, 'mesh', context);
  if (boundaryFile && input.format !== 'Selafin') {
    context.refuse('mesh.boundaryFile', 'Only a Selafin mesh has a boundary file.', 'Remove it.');
  }
  const { source, split } = placed;
  await context.took(named.file, 'mesh.file', source);
  const cellName = (cell: number) =>
    source.cellIds ? `element ${source.cellIds[split.cellOf[cell]]}` : `triangle ${cell + 1}`;
  const { metres } = context.frame;
  const mesh = buildTriangleMesh(split.x, split.y, split.triangles, {
    file: context.files.resolve(named.file),
    metres,
    cellName,
  });
  for (const warning of qualityWarnings(meshQuality(mesh), metres))
    context.warn('mesh.file', warning);
  const seams = findSeams(mesh);
  if (seams.length > 0) {
    context.warn(
      'mesh.file',
      `Cells touch without sharing their nodes, at ${context.frame.describe(...seams[0])} and along ${seams.length - 1} more edges. Those are walls. If water should pass, join the cells in your mesh editor.`,
    );
  }

  const bed = ownBed(placed);
  return {
    mesh,
    bed,
    warnOfUse: useWarnings(source, bed, named.file),
    openSides: nameSides(mesh, source.lines, split.nodeIndex, context),
    materials: source.materials.map(({ id, name, cells }) => ({
      id,
      name,
      triangles() {
        const members = new Set(cells);
        return mesh.triangles.filter((_, corner) =>
          members.has(split.cellOf[Math.floor(corner / 3)]),
        );
      },
    })),
  };
}

/** Warns of the boundaries that are open in the mesh's file and that no entry of the project claims. */
export function warnOfClosedSides(
  { mesh, openSides }: SourcedMesh,
  boundaries: Pick<Boundary, 'edges'>[],
  context: BuildContext,
): void {
  const claimed = new Set(boundaries.flatMap(({ edges }) => [...edges]));
  for (const [name, kind] of openSides ?? []) {
    const edges = mesh.sides.get(name) ?? new Int32Array(0);
    const walls = edges.filter((edge) => !claimed.has(edge)).length;
    if (walls === 0) continue;
    const part = walls < edges.length ? `${walls} of its ${edges.length} edges` : 'it';
    context.warn(
      'boundaries',
      `"${name}" is open in the mesh file (${kind}), but the project leaves ${part} as a wall. Add a boundary with "where": "${name}"; "type": "wall" confirms the wall.`,
    );
  }
}
