import { randomBytes } from 'node:crypto';
import { chmod, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { InputError } from '../../input-error';

/** Replaces a file in one step, through any link to it. A failure leaves it as it was. */
export async function writeWhole(path: string, text: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const file = await open(partial, 'wx');
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    const earlier = await stat(target).catch(() => null);
    if (earlier) await chmod(partial, earlier.mode);
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new InputError({
      file: path,
      problem: `It could not be written (${(error as NodeJS.ErrnoException).code}).`,
      remedy: 'Free some space or close any program that has it open, or save it elsewhere.',
    });
  }
}
