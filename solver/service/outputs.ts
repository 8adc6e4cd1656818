/** Files that the page makes itself, such as animations, and sends in chunks. */
import { randomUUID } from 'node:crypto';
import { extname } from 'node:path';
import { AtomicFile } from '../formats/atomic-file';
import { InputError } from '../input-error';
import { liesIn, type Access } from './access';
import type { OutputService } from './export-api';
import { examplesFolder } from './install';

const PAGE_EXTENSIONS = ['mp4', 'webm', 'gif', 'png', 'zip', 'csv'];
/** A page that has sent nothing for this long has been closed. */
const IDLE_MILLISECONDS = 10 * 60_000;

/** Refuses a path that the page may not write. */
export function checkOutput(access: Access, path: string, extensions: readonly string[]): void {
  access.check(path);
  if (liesIn(examplesFolder(), path)) {
    const problem = "It lies among Freshet's own examples.";
    throw new InputError({ file: path, problem, remedy: 'Choose another folder.' });
  }
  if (extensions.includes(extname(path).slice(1).toLowerCase())) return;
  throw new InputError({
    file: path,
    problem: 'Its extension does not suit this export.',
    remedy: `End the name with ${extensions.map((extension) => `.${extension}`).join(' or ')}.`,
  });
}

export function createOutputs(access: Access): OutputService {
  const files = new Map<string, { file: AtomicFile; idle: NodeJS.Timeout }>();

  function find(id: string): AtomicFile {
    const found = files.get(id);
    if (!found) throw new Error('The file is no longer being written. Export it again.');
    found.idle.refresh();
    return found.file;
  }

  async function abortOutput(id: string): Promise<void> {
    const found = files.get(id);
    files.delete(id);
    clearTimeout(found?.idle);
    await found?.file.abort();
  }

  return {
    async openOutput(path) {
      checkOutput(access, path, PAGE_EXTENSIONS);
      const file = await AtomicFile.open(path);
      const id = randomUUID();
      files.set(id, { file, idle: setTimeout(() => abortOutput(id), IDLE_MILLISECONDS).unref() });
      return id;
    },
    async writeOutput(id, position, base64) {
      try {
        await find(id).write(Buffer.from(base64, 'base64'), position);
      } catch (error) {
        await abortOutput(id);
        throw error;
      }
    },
    async commitOutput(id) {
      try {
        await find(id).commit();
      } finally {
        await abortOutput(id);
      }
    },
    abortOutput,
  };
}
