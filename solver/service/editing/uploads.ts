import { existsSync } from 'node:fs';
import { appendFile, mkdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../input-error';

const PLAIN_NAME = /^[^./\\:\p{Cc}][^/\\:\p{Cc}]*$/u;

/** Files that a browser sends to lie beside a project. They never replace any that are there. */
export class Uploads {
  private readonly begun = new Set<string>();

  /** They share one folder, since a Shapefile's parts must. */
  async begin(project: string, names: string[], check: (path: string) => void): Promise<string[]> {
    const odd = names.find((name) => !PLAIN_NAME.test(name));
    if (odd !== undefined) {
      const remedy = 'Rename it, without a leading dot, a slash or a colon.';
      throw new InputError({ file: odd, problem: 'A file cannot have this name here.', remedy });
    }
    const taken = (folder: string) => names.some((name) => existsSync(join(folder, name)));
    let folder = join(dirname(project), 'inputs');
    for (let copy = 2; taken(folder); copy++) folder = join(dirname(project), `inputs-${copy}`);
    const paths = names.map((name) => join(folder, name));
    paths.forEach((path) => check(path));
    await mkdir(folder, { recursive: true });
    for (const path of paths) {
      await writeFile(path, '', { flag: 'wx' });
      this.begun.add(path);
    }
    return paths;
  }

  async append(path: string, base64: string): Promise<void> {
    if (!this.begun.has(path)) throw new Error(`${path}: It is not being uploaded.`);
    await appendFile(path, Buffer.from(base64, 'base64'));
  }

  async discard(path: string): Promise<void> {
    if (!this.begun.delete(path)) return;
    await rm(path, { force: true });
    // It stays if it holds anything else.
    await rmdir(dirname(path)).catch(() => undefined);
  }
}
