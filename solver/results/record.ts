import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Project } from '../project/schema';
import { damagedRunFile, readManifest, RUN_FILES, type Manifest } from './folder';
import type { Summary } from './summary';

/** The small files of a run, which are enough to list it. */
export interface RunRecord {
  folder: string;
  manifest: Manifest;
  project: Project;
  summary: Summary;
}

/**
 * Nothing if the folder holds no run, or one that was killed as it began.
 *
 * @throws InputError if the run is damaged, or has a newer format.
 */
export async function readRecord(folder: string): Promise<RunRecord | undefined> {
  const manifest = await readManifest(folder);
  if (!manifest) return undefined;
  const read = (name: 'summary' | 'project') => {
    const file = join(folder, RUN_FILES[name]);
    return readFile(file, 'utf8')
      .then(JSON.parse)
      .catch(({ code, message }: NodeJS.ErrnoException) => {
        if (code === 'ENOENT' && name === 'summary') return undefined;
        throw damagedRunFile(file, `It cannot be read (${message}).`);
      });
  };
  const summary = await read('summary');
  return summary && { folder, manifest, project: await read('project'), summary };
}
