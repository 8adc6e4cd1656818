import { resolve } from 'node:path';
import { InputError } from '../input-error';
import { loadProject, type LoadedProject } from '../project/load';
import { applyScenario, findScenario } from '../project/scenarios';
import type { Origin } from './folder';
import type { Run } from './reader';
import { changesSince } from './sources';

/**
 * The project that a run of this origin would run now.
 *
 * @throws InputError
 */
export function variantOf(loaded: LoadedProject, { scenario, changes }: Origin): LoadedProject {
  const varied =
    scenario === undefined ? loaded : applyScenario(loaded, findScenario(loaded, scenario));
  return changes ? applyScenario(varied, { set: changes }) : varied;
}

/** The project file that a run came from, if the two have kept their places. */
export function projectPathOf({ folder, manifest }: Pick<Run, 'folder' | 'manifest'>): string {
  return resolve(folder, manifest.projectPath);
}

type Stored = Pick<Run, 'folder' | 'manifest' | 'project'>;

/**
 * What has changed in the run's project since.
 *
 * @throws InputError if the project, or the run's scenario, can no longer be read.
 */
export async function changesNow(run: Stored): Promise<string[]> {
  return changesSince(run, variantOf(await loadProject(projectPathOf(run)), run.manifest));
}

/** The same, or null if that cannot be told. */
export async function staleness(run: Stored): Promise<string[] | null> {
  try {
    return await changesNow(run);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
