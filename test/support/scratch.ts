import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder that is removed when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Every name under a folder, with the content of each file. Links are not followed. */
export function contentsOf(folder: string): object {
  const entries = readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink()) return [entry.name, null];
    return [entry.name, entry.isDirectory() ? contentsOf(path) : readFileSync(path, 'latin1')];
  });
  return Object.fromEntries(entries);
}
