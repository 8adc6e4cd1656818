import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Example } from './api';

export const isProjectName = (name: string) => name.toLowerCase().endsWith('.freshet');

export const byName = (first: { name: string }, second: { name: string }) =>
  first.name.localeCompare(second.name, 'en', { numeric: true });

/** The projects in a folder, then those in each sub-folder as a group. */
export async function listExamples(folder: string, group = ''): Promise<Example[]> {
  const examples: Example[] = [];
  const groups: Example[] = [];
  for (const entry of (await readdir(folder, { withFileTypes: true })).sort(byName)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) groups.push(...(await listExamples(path, entry.name)));
    else if (isProjectName(entry.name)) {
      const { name, description = '' } = JSON.parse(
        await readFile(path, 'utf8'),
      ) as Partial<Example>;
      examples.push({ path, group, description, name: name ?? basename(path, '.freshet') });
    }
  }
  return [...examples.sort(byName), ...groups];
}
