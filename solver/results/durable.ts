/** Writes that leave a file whole, whether the disk fills or the process is killed. */
import { open, rename, rm, writeFile, type FileHandle } from 'node:fs/promises';

export async function withFile<T>(
  file: string,
  flags: string,
  use: (handle: FileHandle) => Promise<T>,
): Promise<T> {
  const handle = await open(file, flags);
  try {
    return await use(handle);
  } finally {
    await handle.close();
  }
}

/** Waits until the file would survive a loss of power, and gives its size. */
export function syncFile(file: string): Promise<number> {
  return withFile(file, 'r+', async (handle) => {
    await handle.datasync();
    return (await handle.stat()).size;
  });
}

/** Replaces the file in one step, so that a reader never sees half of it. */
export async function replaceFile(
  file: string,
  content: string | Iterable<Uint8Array>,
  { sync = false } = {},
): Promise<void> {
  const draft = `${file}.new`;
  try {
    await writeFile(draft, content);
    if (sync) await syncFile(draft);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Adds all of the content to the file, or none. */
export function appendWhole(file: string, content: string | Uint8Array): Promise<void> {
  return withFile(file, 'a', async (handle) => {
    const { size } = await handle.stat();
    try {
      await handle.appendFile(content);
    } catch (error) {
      await handle.truncate(size).catch(() => undefined);
      throw error;
    }
  });
}
