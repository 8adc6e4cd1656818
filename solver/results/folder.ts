import { readFile } from 'node:fs/promises';
import { format, join, parse } from 'node:path';
import type { Crs } from '../formats/crs/crs';
import { InputError } from '../input-error';
import type { Gauge, Model } from '../model/model';
import type { InputRecord } from '../project/input-files';
import { replaceFile } from './durable';
import type { Flow } from './flows';
import type { MeshLayout } from './mesh-file';

export const RUN_FORMAT = 'freshet-run';
export const RUN_VERSION = 1;

/** The files of a run. The manifest comes first, to mark the folder as ours, and the summary last. */
export const RUN_FILES = {
  manifest: 'run.json',
  project: 'project.json',
  mesh: 'mesh.bin',
  frames: 'frames.bin',
  gauges: 'gauges.csv',
  flows: 'flows.csv',
  diagnostics: 'diagnostics.csv',
  envelopes: 'envelopes.bin',
  summary: 'summary.json',
};

/** Only in a run that has not completed. */
export const CHECKPOINT_FILE = 'checkpoint.bin';

/** How the project that was run came from the project file, where it is not the same. */
export interface Origin {
  scenario?: string;
  /** Made after the scenario's, as by a degree check. */
  changes?: Record<string, unknown>;
}

export interface Manifest extends Origin {
  format: typeof RUN_FORMAT;
  version: number;
  /** The version of Freshet that made the run. */
  freshet: string;
  /** An ISO 8601 instant. A resume renews it, since that rewrites what followed the checkpoint. */
  started: string;
  /** What `started` was before each resume. */
  earlierStarts?: string[];
  /** The project file's name, without its folder. */
  projectFile: string;
  /** The way to it from the run folder. */
  projectPath: string;
  inputs: InputRecord[];
  /** The project's. The run's coordinates are its coordinates times `metres`. */
  crs?: Pick<Crs, 'name' | 'epsg' | 'wkt' | 'definition' | 'metres'>;
  /** The date of time zero in ISO 8601, with a Z if its zone is known. */
  startDate?: string;
  /** With their defaults filled in. */
  solver: Model['solver'];
  time: Model['time'];
  gauges: Gauge[];
  flows: Flow[];
  nodesPerCell: number;
  mesh: MeshLayout;
}

/** `NAME.run` beside `NAME.freshet`. */
export function defaultRunFolder(projectPath: string): string {
  const { dir, name } = parse(projectPath);
  return format({ dir, name, ext: '.run' });
}

/** `NAME.runs` beside `NAME.run`. */
export const studyFolder = (runFolder: string) => `${runFolder}s`;

/**
 * The folder's manifest, or nothing if Freshet did not write the folder.
 *
 * @throws InputError if a newer Freshet did.
 */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = join(folder, RUN_FILES.manifest);
  const manifest: Manifest | undefined = await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (manifest?.format !== RUN_FORMAT) return undefined;
  if (manifest.version <= RUN_VERSION) return manifest;
  throw new InputError({
    file,
    place: 'version',
    problem: `The run has format ${manifest.version}, and this Freshet knows formats up to ${RUN_VERSION}.`,
    remedy: 'Use a newer Freshet, or another folder.',
  });
}

export function writeJson(file: string, value: unknown): Promise<void> {
  return replaceFile(file, `${JSON.stringify(value, null, 2)}\n`);
}

export function damagedRunFile(file: string, problem: string): InputError {
  return new InputError({ file, problem, remedy: 'Copy the folder again, or rerun the project.' });
}
