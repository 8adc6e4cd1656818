import { join, resolve } from 'node:path';
import { STATE_FILE } from '../formats/state-file';
import { InputError } from '../input-error';
import { ModelRefusal, SimulationFailure, type Simulation } from '../model/simulation';
import { buildModel, type BuiltModel } from '../project/build';
import { InputFiles } from '../project/input-files';
import { loadProject, type LoadedProject } from '../project/load';
import { refuseLinks } from './confine';
import { defaultRunFolder, type Origin } from './folder';
import { Recorder, type RecorderOptions } from './recorder';
import { findEarlier, rewind } from './resume';
import { createSimulation } from './simulate';
import type { Summary } from './summary';
import { asFolderError, RunWriter } from './writer';

export type { Progress } from './recorder';

export interface RunOptions extends RecorderOptions {
  /** The run folder; by default `NAME.run` beside the project. */
  out?: string;
  /** By default, and at most, the machine's cores. */
  threads?: number;
  /**
   * Goes on from the folder's checkpoint. Without one the run begins at zero, and one that is
   * complete is left as it is.
   */
  resume?: boolean;
  origin?: Origin;
  /** A resume has found its time, which is 0 if there is no checkpoint. */
  onResume?(time: number): void;
}

export interface RunOutcome {
  folder: string;
  summary: Summary;
}

/** Why the run did not start, as bad input where that is what it is. */
function startError(error: unknown, file: string, folder: string): unknown {
  if (!(error instanceof ModelRefusal || error instanceof SimulationFailure)) {
    return asFolderError(error, folder);
  }
  return new InputError({
    file,
    problem: error.message,
    remedy: 'Change the project and run it again.',
  });
}

function refuseOwnState(file: string, { inputs }: BuiltModel, folder: string): void {
  const files = new InputFiles(file);
  if (inputs.every(({ path }) => files.resolve(path) !== join(resolve(folder), STATE_FILE))) return;
  throw new InputError({
    file,
    place: 'initial',
    problem: `The run would replace the state that it starts from, in ${folder}.`,
    remedy: 'Rename that folder, or write the results to another.',
  });
}

/**
 * Runs a project file, or a project in memory from `parseProject`, into a run folder. A run that
 * fails or is stopped resolves too: see `summary.status`.
 *
 * @throws InputError if the run cannot start. An earlier run in the folder is then as it was.
 */
export async function runProject(
  source: string | LoadedProject,
  options: RunOptions = {},
): Promise<RunOutcome> {
  const loaded = typeof source === 'string' ? await loadProject(source) : source;
  const built = await buildModel(loaded);
  const folder = options.out ?? defaultRunFolder(loaded.path);
  refuseOwnState(loaded.path, built, folder);
  refuseLinks(loaded.path, folder);

  let simulation: Simulation | undefined;
  let writer: RunWriter | undefined;
  try {
    simulation = createSimulation(built.model, options);
    writer = await RunWriter.claim(folder);
    const sources = { project: loaded.project, inputs: built.inputs };
    const earlier = options.resume ? await findEarlier(folder, sources) : undefined;
    if (earlier?.summary.status === 'completed') return { folder, summary: earlier.summary };
    const bookmark = earlier && (await rewind(earlier, simulation));
    if (options.resume) options.onResume?.(simulation.time);
    const recorder = new Recorder(built.model, simulation, writer, options);
    if (earlier && bookmark)
      return { folder, summary: await recorder.resume(earlier.manifest, bookmark) };
    await writer.stage(loaded, built, simulation, options.origin);
    return { folder, summary: await recorder.run(built.warnings) };
  } catch (error) {
    throw startError(error, loaded.path, folder);
  } finally {
    simulation?.dispose();
    await writer?.close();
  }
}
