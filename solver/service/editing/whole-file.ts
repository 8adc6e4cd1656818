import { AtomicFile } from '../../formats/atomic-file';

/** Replaces a file in one step. A failure leaves it as it was. */
export async function writeWhole(path: string, text: string): Promise<void> {
  const file = await AtomicFile.open(path);
  await file.fill(() => file.write(text));
}
