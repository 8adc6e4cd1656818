import { resolve } from 'node:path';
import { InputError } from '../input-error';
import { loadProject } from '../project/load';
import { applyScenario, findScenario } from '../project/scenarios';
import type { Run } from './reader';
import { changesSince } from './sources';

/** The project file that a run came from, if the two have kept their places. */
export function projectPathOf({ folder, manifest }: Pick<Run, 'folder' | 'manifest'>): string {
  return resolve(folder, manifest.projectPath);
}

/** What has changed in the run's project since, or null if that can no longer be read. */
export async function staleness(
  run: Pick<Run, 'folder' | 'manifest' | 'project'>,
): Promise<string[] | null> {
  const { scenario, changes = {} } = run.manifest;
  try {
    let loaded = await loadProject(projectPathOf(run));
    if (scenario) loaded = applyScenario(loaded, findScenario(loaded, scenario));
    return await changesSince(run, applyScenario(loaded, { set: changes }));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
