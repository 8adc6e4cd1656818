import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const RESULTS = ['gauges.csv', 'flows.csv', 'diagnostics.csv', 'frames.bin', 'envelopes.bin'];

/** All that two runs of one model must share to the last bit. */
export function resultsOf(folder: string) {
  const digest = (name) =>
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  const { solverSeconds, ...summary } = JSON.parse(
    readFileSync(join(folder, 'summary.json'), 'utf8'),
  );
  return { ...Object.fromEntries(RESULTS.map((name) => [name, digest(name)])), summary };
}

export function saveProject(folder: string, project: object): string {
  const path = join(folder, 'valley.freshet');
  writeFileSync(path, JSON.stringify(project));
  return path;
}
