/** Brings the files that a user chooses or drops within the project's reach. */
import { ref } from 'vue';
import type { FileKind } from '../../electron/bridge';
import { chooseFile } from '../host/files';
import { desktop, service } from '../host/host';
import { useNotices } from '../stores/notices';
import { useDocument } from './document';

const CHUNK_BYTES = 4 << 20;
/** Files that are read along with another of the same name. */
const COMPANION =
  /\.(prj|dbf|shx|cpg|sbn|sbx|qix|qmd|tfw|tiff?w|pgw|pngw|jgw|jpe?gw|wld|ovr|xml|cli)$/i;

export interface Inputs {
  /** As the project should name them, without their companions. */
  names: string[];
  /** Removes whatever was uploaded for them. */
  discard(): Promise<void>;
}

/** The share that has been sent, while there is an upload. */
export const uploaded = ref<number | null>(null);

function base64Of(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () => reject(new Error('It could not be read. Give files, not a folder.'));
    reader.readAsDataURL(blob);
  });
}

async function named(project: string, paths: string[], discard = async () => {}): Promise<Inputs> {
  const main = paths.filter((path) => !COMPANION.test(path));
  const names = (main.length > 0 ? main : paths).map((path) => service.nameFile(project, path));
  return { names: await Promise.all(names), discard };
}

export async function upload(project: string, files: File[]): Promise<Inputs> {
  const paths = await service.beginUpload(
    project,
    files.map(({ name }) => name),
  );
  async function discard() {
    for (const path of paths) await service.discardUpload(path).catch(() => undefined);
  }
  const total = files.reduce((sum, { size }) => sum + size, 0);
  uploaded.value = 0;
  try {
    for (const [index, file] of files.entries()) {
      for (let at = 0; at < file.size; at += CHUNK_BYTES) {
        const chunk = file.slice(at, at + CHUNK_BYTES);
        await service.appendUpload(paths[index], await base64Of(chunk));
        uploaded.value += chunk.size / total;
      }
    }
    return await named(project, paths, discard);
  } catch (error) {
    await discard();
    throw error;
  } finally {
    uploaded.value = null;
  }
}

/** Where the desktop has the files. A browser does not say. */
export async function pathsOf(files: File[]): Promise<string[] | null> {
  const paths = await Promise.all(files.map((file) => desktop?.pathOfDropped(file)));
  return paths.every((path) => typeof path === 'string') ? paths : null;
}

export async function takeFiles(project: string, files: File[]): Promise<Inputs> {
  const paths = await pathsOf(files);
  return paths ? named(project, paths) : upload(project, files);
}

export async function chooseInputs(title: string, kind: FileKind): Promise<Inputs | null> {
  const project = useDocument().path;
  const chosen = project && (await chooseFile(title, kind));
  if (!project || !chosen) return null;
  let inputs: Inputs | null = null;
  await useNotices().attempt('The file was not imported', async () => {
    inputs = await (Array.isArray(chosen) ? upload(project, chosen) : named(project, [chosen]));
  });
  return inputs;
}

/** The path of a file that the user chooses, as the project should name it. */
export async function chooseInput(title: string, kind: FileKind = 'input'): Promise<string | null> {
  return (await chooseInputs(title, kind))?.names[0] ?? null;
}
