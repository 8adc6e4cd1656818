/** Whether a run still belongs to its project. */
import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { InputFiles, type InputRecord } from '../project/input-files';
import type { LoadedProject } from '../project/load';
import type { Project } from '../project/schema';

/** All that a run's results depend on. */
export interface Sources {
  project: Project;
  inputs: InputRecord[];
}

/** The keys of a project that no result depends on. */
export const INCIDENTAL = ['$schema', 'name', 'description', 'view', 'scenarios', 'sweeps'];

function changedKeys(now: Project, then: Project): string[] {
  const [first, second] = [now, then].map((project) => JSON.parse(JSON.stringify(project)));
  return Object.keys({ ...first, ...second })
    .filter((key) => !INCIDENTAL.includes(key) && !isDeepStrictEqual(first[key], second[key]))
    .map((key) => `"${key}" in the project`);
}

/** What differs, each as a noun phrase. */
export function changesBetween(now: Sources, then: Sources): string[] {
  const keys = changedKeys(now.project, then.project);
  const sums = ({ inputs }: Sources) => new Map(inputs.map(({ path, sha256 }) => [path, sha256]));
  const [present, past] = [sums(now), sums(then)];
  // A file that only one of them names goes without saying once a key has changed.
  const files = [...new Set([...present.keys(), ...past.keys()])].filter((path) =>
    present.has(path) && past.has(path) ? present.get(path) !== past.get(path) : keys.length === 0,
  );
  return [...keys, ...files.map((path) => `the file ${path}`)];
}

/** Lists of runs ask often, and a terrain may be gigabytes. */
const checksums = new Map<string, { stamp: string; sha256: string }>();

async function checksumOf(projectPath: string, { path, bytes }: InputRecord): Promise<string> {
  const files = new InputFiles(projectPath);
  const file = files.resolve(path);
  const { size, mtimeMs, ctimeMs } = await stat(file);
  if (size !== bytes) return '';
  const stamp = `${mtimeMs} ${ctimeMs}`;
  if (checksums.get(file)?.stamp !== stamp) {
    await files.use(path, '');
    checksums.set(file, { stamp, sha256: files.records[0].sha256 });
  }
  return checksums.get(file)!.sha256;
}

/** What has changed since a run, found without building the project. */
export async function changesSince(
  run: { project: Project; manifest: { inputs: InputRecord[] } },
  { path, project }: Pick<LoadedProject, 'path' | 'project'>,
): Promise<string[]> {
  const keys = changedKeys(project, run.project);
  if (keys.length > 0) return keys;
  const files: string[] = [];
  for (const input of run.manifest.inputs) {
    const sha256 = await checksumOf(path, input).catch(() => '');
    if (sha256 !== input.sha256) files.push(`the file ${input.path}`);
  }
  return files;
}
