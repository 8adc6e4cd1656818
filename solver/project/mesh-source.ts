import { InputError } from '../input-error';
import { intervalMesh } from '../mesh/interval';
import type { Mesh } from '../mesh/mesh';
import { rectangleMesh } from '../mesh/rectangle';
import type { BuildContext } from './context';
import { buildGeneratedMesh } from './generated-mesh';
import { readMeshFile } from './mesh-file';
import type { Project } from './schema';

export interface SourcedMesh {
  mesh: Mesh;
  /** The mesh's own elevation at each node; NaN where it has none. */
  bed: Float64Array;
  /** The sides that its file leaves open, with the file's word for each. */
  openSides?: Map<string, string>;
  materials?: { id: number; name?: string; triangles(): Int32Array }[];
  /** The lines that it was generated along. */
  breaklines?: number[][][];
  /** Warns of what its file holds or lacks that the rest of the project does not make up for. */
  warnOfUse?(project: Project, context: BuildContext): void;
}

/** More than any method can hold, so that a slip of the finger is not allocated. */
const MAX_CELLS = 20_000_000;

function limitCells(cells: number, place: string, context: BuildContext): void {
  if (cells <= MAX_CELLS) return;
  const problem = `The mesh would have ${cells} cells, and the limit is ${MAX_CELLS}.`;
  throw new InputError({ file: context.projectPath, place, problem, remedy: 'Use fewer cells.' });
}

const flat = (mesh: Mesh): SourcedMesh => ({ mesh, bed: new Float64Array(mesh.x.length) });

/** @throws InputError */
export async function buildMesh(
  project: Pick<Project, 'mesh'>,
  context: BuildContext,
): Promise<SourcedMesh> {
  const { rectangle, interval, generate } = project.mesh;
  if (generate) {
    const { mesh, breaklines } = await buildGeneratedMesh(generate, context);
    return { ...flat(mesh), breaklines };
  }
  if (rectangle) {
    limitCells(2 * rectangle.cells[0] * rectangle.cells[1], 'mesh.rectangle.cells', context);
    const cellName = (cell: number) => `mesh.rectangle, triangle ${cell + 1}`;
    return flat(rectangleMesh(rectangle, { file: context.projectPath, cellName }));
  }
  if (interval) {
    limitCells(interval.cells, 'mesh.interval.cells', context);
    return flat(intervalMesh(interval));
  }
  return readMeshFile(project, context);
}
