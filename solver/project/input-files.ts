import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, posix, resolve } from 'node:path';
import { findFile } from '../formats/files';
import { InputError } from '../input-error';

/** A file that a model was built from. */
export interface InputRecord {
  /** As the project gives it. */
  path: string;
  bytes: number;
  sha256: string;
}

const READ_FAULTS: Record<string, [string, string]> = {
  ENOENT: ['does not exist', 'Correct the path, or put the file there.'],
  ENOTDIR: ['does not exist', 'Correct the path, or put the file there.'],
  EACCES: ['may not be read', 'Change its permissions.'],
  NOT_A_FILE: ['is a folder or a device', 'Give the path of a file.'],
  ERR_FS_FILE_TOO_LARGE: ['is larger than 2 GB', 'Save the part that is needed by itself.'],
};

/** Runs `read`, and reports a path that cannot be read as a fault of whatever named it. */
async function reading<T>(
  path: string,
  namedBy: { file: string; place: string } | undefined,
  read: () => Promise<T>,
): Promise<T> {
  try {
    if (!(await stat(path)).isFile()) throw Object.assign(new Error(), { code: 'NOT_A_FILE' });
    return await read();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const [fault, remedy] = READ_FAULTS[code] ?? [`cannot be read (${message})`, 'Check the path.'];
    const problem = `${namedBy ? path : 'The file'} ${fault}.`;
    throw new InputError({ file: path, ...namedBy, problem, remedy });
  }
}

/** The bytes of a file that the user named directly. */
export function readUserFile(path: string): Promise<Uint8Array> {
  return reading(path, undefined, () => readFile(path));
}

/** A project from Windows or macOS may spell a name in another case, or compose its accents otherwise. */
function respelled(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path) === path ? undefined : respelled(dirname(path));
  return folder && findFile(folder, basename(path));
}

/** The files that a project names. Each one that is used is recorded with its checksum. */
export class InputFiles {
  /** By their absolute paths. */
  readonly used = new Map<string, InputRecord>();

  constructor(private readonly projectPath: string) {}

  get records(): InputRecord[] {
    return [...this.used.values()];
  }

  /** The absolute path. Either slash separates folders, so projects move between systems. */
  resolve(path: string): string {
    const absolute = resolve(dirname(this.projectPath), path.replaceAll('\\', '/'));
    return respelled(absolute) ?? absolute;
  }

  /** Records a file, and gives its absolute path. */
  async use(path: string, place: string): Promise<string> {
    const file = this.resolve(path);
    if (this.used.has(file)) return file;
    const hash = createHash('sha256');
    let bytes = 0;
    await reading(file, { file: this.projectPath, place }, async () => {
      for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 20 })) {
        hash.update(chunk as Buffer);
        bytes += (chunk as Buffer).length;
      }
    });
    this.used.set(file, { path, bytes, sha256: hash.digest('hex') });
    return file;
  }

  /** Records a file that was read because it lies beside `path`. */
  async useBeside(path: string, companion: string, place: string): Promise<void> {
    if (this.used.has(companion)) return;
    await this.use(
      posix.join(posix.dirname(path.replaceAll('\\', '/')), basename(companion)),
      place,
    );
  }
}
