import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../input-error';
import type { Simulation } from '../model/simulation';
import { rounded } from '../rounded';
import { GROWING_FILES, loadCheckpoint, type Bookmark } from './checkpoint-file';
import { CHECKPOINT_FILE, damagedRunFile, RUN_FILES } from './folder';
import { readRecord, type RunRecord } from './record';
import { changesBetween, type Sources } from './sources';

/**
 * The run that a resume would go on with, if the folder holds one.
 *
 * @throws InputError if it had other inputs.
 */
export async function findEarlier(folder: string, now: Sources): Promise<RunRecord | undefined> {
  const earlier = await readRecord(folder);
  if (!earlier) return undefined;
  const changes = changesBetween(now, {
    project: earlier.project,
    inputs: earlier.manifest.inputs,
  });
  if (changes.length === 0) return earlier;
  throw new InputError({
    file: folder,
    problem: `The run cannot be resumed, because its inputs have changed: ${changes.join(', ')}.`,
    remedy: 'Undo the change, or run the project from the start.',
  });
}

/**
 * Brings a new simulation to the folder's checkpoint, if it has one.
 *
 * @throws InputError if that or the results before it are damaged.
 */
export async function rewind(
  { folder, manifest }: RunRecord,
  simulation: Simulation,
): Promise<Bookmark | undefined> {
  const checkpoint = join(folder, CHECKPOINT_FILE);
  if (!existsSync(checkpoint)) return undefined;
  const { bookmark, exact } = await loadCheckpoint(checkpoint, simulation);
  for (const name of GROWING_FILES) {
    const file = join(folder, RUN_FILES[name]);
    const { size } = await stat(file).catch(() => ({ size: 0 }));
    if (size < bookmark.sizes[name]) throw damagedRunFile(file, 'It ends before the checkpoint.');
  }
  if (exact) return bookmark;
  const warning =
    `The run was resumed at ${rounded(simulation.time)} s from the checkpoint of ` +
    `another engine (Freshet ${manifest.freshet}), so it is close to an unbroken run but not bit-identical.`;
  return { ...bookmark, warnings: [...bookmark.warnings, warning] };
}
