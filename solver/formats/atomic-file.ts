/** A file that appears whole or not at all, and until then leaves the one that was there. */
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../input-error';

/** Where a writer puts its bytes. */
export interface Sink {
  /** The end of what has been written. */
  readonly size: number;
  /** Appends, unless it is given a position. Text is UTF-8. */
  write(data: Uint8Array | string, position?: number): Promise<void>;
}

const ELSEWHERE = 'Choose another folder.';
const IN_USE = 'Close any program that has it open, or choose another folder.';
const WRITE_FAULTS: Partial<Record<string, [string, string]>> = {
  ENOENT: ['its folder does not exist', 'Make the folder, or choose another.'],
  ENOTDIR: ['a part of its path is not a folder', ELSEWHERE],
  ENOSPC: ['the disk is full', 'Make room, or choose another disk.'],
  EDQUOT: ['your quota is used up', 'Make room, or choose another disk.'],
  EFBIG: ['it is larger than this disk allows', 'Export less, or choose another disk.'],
  EROFS: ['the disk is read-only', ELSEWHERE],
  ENAMETOOLONG: ['its name is too long', 'Choose a shorter one.'],
  EACCES: ['permission is denied', IN_USE],
  EPERM: ['permission is denied', IN_USE],
  EBUSY: ['it is in use', IN_USE],
};

/** A failure of the file system as bad input; any other error as it is. */
export function writeError(file: string, error: unknown): unknown {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  const [reason, remedy] = WRITE_FAULTS[code] ?? [code, ELSEWHERE];
  return new InputError({ file, problem: `It cannot be written: ${reason}.`, remedy });
}

const unfinished = new Set<string>();
const WHOLLY = { force: true, recursive: true };
process.on('exit', () => unfinished.forEach((partial) => rmSync(partial, WHOLLY)));

/** A hidden path for work in progress. What is there goes with `discard`, or when the process ends. */
export function partialIn(folder: string): string {
  const partial = join(folder, `.freshet-${randomBytes(6).toString('hex')}.partial`);
  unfinished.add(partial);
  return partial;
}

export async function discard(partial: string): Promise<void> {
  await rm(partial, WHOLLY).catch(() => undefined);
  unfinished.delete(partial);
}

export class AtomicFile implements Sink {
  size = 0;
  committed = false;

  private constructor(
    /** What messages call it. */
    readonly path: string,
    /** With any link followed. */
    private readonly target: string,
    private readonly partial: string,
    private readonly handle: FileHandle,
  ) {}

  /** @throws InputError, as do the other methods but `abort`. */
  static async open(path: string, knownAs = path): Promise<AtomicFile> {
    const existing = await stat(path).catch(() => undefined);
    if ((existing && !existing.isFile()) || /[\\/]$/.test(path)) {
      const problem = 'It is a folder or a device.';
      throw new InputError({ file: path, problem, remedy: 'Give the path of a file.' });
    }
    const target = existing ? await realpath(path) : path;
    const partial = partialIn(dirname(target));
    try {
      const handle = await open(partial, 'wx', existing ? existing.mode | 0o200 : undefined);
      return new AtomicFile(knownAs, target, partial, handle);
    } catch (error) {
      unfinished.delete(partial);
      throw writeError(knownAs, error);
    }
  }

  /** Commits what `produce` writes, unless it throws or has committed by itself. */
  async fill(produce: () => Promise<void>): Promise<void> {
    try {
      await produce();
      if (!this.committed) await this.commit();
    } finally {
      await this.abort();
    }
  }

  async write(data: Uint8Array | string, position = this.size): Promise<void> {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.size = Math.max(this.size, position + bytes.length);
    await this.orAbort(async () => {
      for (let done = 0; done < bytes.length;) {
        const rest = bytes.subarray(done);
        done += (await this.handle.write(rest, 0, rest.length, position + done)).bytesWritten;
      }
    });
  }

  commit(): Promise<void> {
    return this.orAbort(async () => {
      await this.handle.sync();
      await this.handle.close();
      await rename(this.partial, this.target);
      this.committed = true;
    });
  }

  /** Does nothing after a commit. */
  async abort(): Promise<void> {
    await this.handle.close().catch(() => undefined);
    await discard(this.partial);
  }

  private async orAbort(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      await this.abort();
      throw writeError(this.path, error);
    }
  }
}
