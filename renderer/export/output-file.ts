/** Writes a file that the user has chosen, through the service: whole, or not at all. */
import { chooseSavePath } from '../host/files';
import { service } from '../host/host';

export interface OutputFile {
  /** Appends, unless it is given a position. A failure aborts the file. */
  write(bytes: Uint8Array, position?: number): Promise<void>;
  /** Only this replaces the file that was there. */
  commit(): Promise<void>;
  /** Never throws. */
  abort(): Promise<void>;
}

/** As base64, this stays under the longest call that the server takes. */
const CHUNK_BYTES = 1 << 19;
/** A call takes only so many arguments. */
const SPREAD_BYTES = 1 << 13;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += SPREAD_BYTES) {
    text += String.fromCharCode(...bytes.subarray(at, at + SPREAD_BYTES));
  }
  return btoa(text);
}

/** Where to write a file with this suggested name; null if the user cancels. */
export const chooseOutput = (name: string) => chooseSavePath(name, 'Export');

export async function openOutput(path: string): Promise<OutputFile> {
  const id = await service.openOutput(path);
  let size = 0;
  return {
    async write(bytes, position = size) {
      size = Math.max(size, position + bytes.length);
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
        const chunk = toBase64(bytes.subarray(at, at + CHUNK_BYTES));
        await service.writeOutput(id, position + at, chunk);
      }
    },
    commit: () => service.commitOutput(id),
    abort: () => service.abortOutput(id).catch(() => undefined),
  };
}
