/** Finds symbolic links, which an archive or a repository from someone else may hold. */
import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The links in a folder and `depth` levels under it. There are none where there is no folder. */
export function linksIn(folder: string, depth = 0): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return [path];
      return depth > 0 && entry.isDirectory() ? linksIn(path, depth - 1) : [];
    });
  } catch {
    return [];
  }
}
