/** Reads input files, whole or in parts, and turns the system's errors into ours. */
import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../input-error';

/** The most that is read into memory at once. Formats read by window have no such limit. */
const MAX_BYTES = 2 ** 31 - 1;
/** The most that is decoded as one string. */
const MAX_TEXT_BYTES = 500e6;

const EXPORT_AGAIN = 'Export or copy the file again.';

export function damaged(file: string, problem: string, place?: string): InputError {
  return new InputError({ file, place, problem, remedy: EXPORT_AGAIN });
}

/** Runs a library on a file, and reports its failure as a fault of that file. */
export async function throughLibrary<T>(
  file: string,
  format: string,
  read: () => T | Promise<T>,
): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = (error instanceof Error ? error.message : String(error)).split('\n')[0];
    throw damaged(file, `It cannot be read as ${format} (${reason.slice(0, 200)}).`);
  }
}

export class OpenFile {
  readonly size: number;
  private readonly descriptor: number;

  constructor(readonly path: string) {
    try {
      // Opening a pipe would wait for ever.
      if (!statSync(path).isFile()) {
        throw new InputError({ file: path, problem: 'It is not a file.', remedy: 'Name a file.' });
      }
      this.descriptor = openSync(path, 'r');
    } catch (error) {
      if (error instanceof InputError) throw error;
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError({
        file: path,
        problem: code === 'ENOENT' ? 'The file does not exist.' : `It cannot be opened (${code}).`,
        remedy: 'Check the path, and that you may read the file.',
      });
    }
    this.size = fstatSync(this.descriptor).size;
  }

  /** Exactly these bytes, in a buffer of their own. A range that the file lacks is refused. */
  read(offset: number, length: number): Buffer<ArrayBuffer> {
    if (!(offset >= 0 && length >= 0 && offset + length <= this.size)) {
      const problem = `It should hold ${length} bytes here, but ends at byte ${this.size}.`;
      throw damaged(this.path, problem, `byte ${offset}`);
    }
    if (length > MAX_BYTES) throw tooLarge(this.path, MAX_BYTES);
    const bytes = Buffer.from(new ArrayBuffer(length));
    for (let done = 0; done < length;) {
      const count = readSync(this.descriptor, bytes, done, length - done, offset + done);
      if (count === 0) throw damaged(this.path, 'The file shrank while it was read.');
      done += count;
    }
    return bytes;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

function tooLarge(file: string, limit: number): InputError {
  return new InputError({
    file,
    problem: `It is larger than ${Math.round(limit / 1e6)} MB, the limit for this format.`,
    remedy: 'Clip it to the study, or save terrain as GeoTIFF, which has no limit.',
  });
}

function withFile<T>(path: string, use: (file: OpenFile) => T): T {
  const file = new OpenFile(path);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

export function readBytes(path: string): Buffer {
  return withFile(path, (file) => file.read(0, file.size));
}

/** The bytes of a file that will be decoded as one string. */
export function readTextBytes(path: string): Buffer {
  return withFile(path, (file) => {
    if (file.size > MAX_TEXT_BYTES) throw tooLarge(path, MAX_TEXT_BYTES);
    return file.read(0, file.size);
  });
}

export function readHead(path: string, length: number): Buffer {
  return withFile(path, (file) => file.read(0, Math.min(length, file.size)));
}

/** The file of this name in a folder, in any letter case. */
export function findFile(folder: string, name: string): string | undefined {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch {
    return undefined;
  }
  const plain = (text: string) => text.normalize().toLowerCase();
  const found = names.includes(name) ? name : names.find((other) => plain(other) === plain(name));
  return found && join(folder, found);
}

export function stem(path: string): string {
  return basename(path, extname(path));
}

/** The file beside this one with another extension, such as `.prj`. */
export function companion(path: string, extension: string): string | undefined {
  return findFile(dirname(path), stem(path) + extension);
}
