import { realpathSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { stem } from '../formats/files';
import { linksIn } from '../formats/links';
import { STATE_FILE } from '../formats/state-file';
import { InputError } from '../input-error';
import { InputFiles } from '../project/input-files';
import type { FolderListing } from './api';
import { byName, isProjectName } from './examples';
import { refuseOtherServer } from './file-servers';

/** Where a path leads once links are followed, whether or not its last parts exist. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

export function liesIn(folder: string, path: string): boolean {
  const way = relative(realPath(folder), realPath(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A scenario's key is a whole place, such as `mesh.file`, and a sweep gives it a list. */
export const FILE_KEY = /(^|\.)(file|boundaryFile)$/;

/** Every file that a project names, however deep. */
function namedFiles(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [
    ...(FILE_KEY.test(key) ? [part].flat().filter((name) => typeof name === 'string') : []),
    ...namedFiles(part),
  ]);
}

/** All that a reader of this file might open. */
function reachOf(path: string): string[] {
  const nameOf = (file: string) => stem(file).normalize().toLowerCase();
  // An SRH-2D file names others beside it. Any other format has sidecars of its own name.
  const sidecars = linksIn(dirname(path)).filter(
    (link) => /\.srh\w+$/i.test(path) || nameOf(link) === nameOf(path),
  );
  // A run folder stands for the state in it.
  return [path, join(path, STATE_FILE), ...sidecars];
}

/**
 * What a page may reach. A project that the user named to the host may read its inputs anywhere.
 * Any other must lie in one of the folders, with its inputs and its results.
 */
export class Access {
  private readonly trusted = new Set<string>();
  /** The inputs that projects named when they were opened. */
  private readonly admitted = new Set<string>();
  private readonly folders: string[];

  constructor(
    folders: string[],
    private readonly examples: string,
  ) {
    this.folders = folders.map((folder) => resolve(folder));
  }

  /** For a project or another file that the user has named to the host. */
  trust(path: string): void {
    this.trusted.add(resolve(path));
  }

  trusts(path: string): boolean {
    return this.trusted.has(path);
  }

  allows(project: string): boolean {
    return this.trusts(project) || this.holds([...this.folders, this.examples], project);
  }

  /** Refuses a path that this project may not use; by default, the project itself. */
  check(project: string, path = project): void {
    if (!this.trusted.has(project)) this.checkInside([...this.folders, this.examples], path);
  }

  checkInputs(project: string, content: unknown): void {
    const files = new InputFiles(project);
    for (const file of namedFiles(content)) {
      refuseOtherServer(project, file);
      for (const path of reachOf(files.resolve(file))) this.check(project, path);
    }
  }

  /** Results lie beside their project. Only the desktop follows a link in their folder's place. */
  checkResults(project: string, folder: string): void {
    if (!this.trusts(project) || this.folders.length > 0) {
      this.checkInside(this.foldersOf(project), folder);
    }
    const link = linksIn(folder, 1).find((path) => !liesIn(folder, path));
    if (link === undefined) return;
    const problem = 'It is a link that leaves the run folder.';
    throw new InputError({ file: link, problem, remedy: 'Delete it, or put a copy in its place.' });
  }

  /** Checks the inputs of a project as it is on disk, and lets edits go on naming them. */
  admitInputs(project: string, content: unknown): void {
    this.checkInputs(project, content);
    const files = new InputFiles(project);
    for (const file of namedFiles(content)) this.admitted.add(files.resolve(file));
  }

  /**
   * Checks the inputs of what a page has made of a project. Trust in the file does not pass to it:
   * it may add only files that the user chose, or that lie in the folders or beside the project.
   */
  checkEdited(project: string, content: unknown): void {
    this.check(project);
    const files = new InputFiles(project);
    for (const file of namedFiles(content)) {
      refuseOtherServer(project, file);
      const path = files.resolve(file);
      if (this.trusts(path) || this.admitted.has(path)) continue;
      for (const reached of reachOf(path)) this.checkInside(this.foldersOf(project), reached);
    }
  }

  /** The folders and projects in a folder, or with `everything` its other files and runs too. */
  async list(asked: string | null, everything = false): Promise<FolderListing> {
    const several = this.folders.length !== 1;
    if (asked === null && several) {
      const entries = this.folders.map((path) => ({ name: path, path, kind: 'folder' as const }));
      return { path: null, up: null, entries };
    }
    const folder = resolve(asked ?? this.folders[0]);
    this.checkInside(this.folders, folder);
    const entries: FolderListing['entries'] = [];
    for (const name of await readdir(folder)) {
      const path = join(folder, name);
      if (/^\.|^node_modules$/.test(name) || !this.holds(this.folders, path)) continue;
      const found = await stat(path).catch(() => null);
      if (!found) continue;
      const folderKind = name.endsWith('.run') ? 'run' : 'folder';
      const kind = found.isDirectory() ? folderKind : isProjectName(name) ? 'project' : 'file';
      const plain = kind === 'project' || (kind === 'folder' && !name.endsWith('.runs'));
      if (everything || plain) entries.push({ name, path, kind });
    }
    const top = several ? { folder: null } : null;
    const up = this.folders.includes(folder) ? top : { folder: dirname(folder) };
    return { path: folder, up, entries: entries.sort(byName) };
  }

  private foldersOf(project: string): string[] {
    return [...this.folders, this.examples, ...(this.trusts(project) ? [dirname(project)] : [])];
  }

  private holds(folders: string[], path: string): boolean {
    return folders.some((folder) => liesIn(folder, path));
  }

  private checkInside(folders: string[], path: string): void {
    if (this.holds(folders, path)) return;
    throw new InputError({
      file: path,
      problem: 'It lies outside the folders that this workspace may read.',
      remedy:
        'Name the project when you start Freshet, or give freshet serve the folder with --folder.',
    });
  }
}
