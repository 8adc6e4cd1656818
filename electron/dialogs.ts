import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { FileKind } from './bridge';

const PROJECTS = [{ name: 'Freshet projects', extensions: ['freshet'] }];

/** On macOS a dialog is a sheet, which shows its message and not its title. */
const headed = (title: string) => ({ title, message: title });

export async function chooseFile(
  window: BrowserWindow,
  title: string,
  kind: FileKind,
  folder: string | null,
): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...headed(title),
    defaultPath: folder ?? undefined,
    // An input's format is told from its content, so any name will do.
    filters: kind === 'project' ? PROJECTS : [],
    properties: [kind === 'run' ? 'openDirectory' : 'openFile'],
  });
  return filePaths[0] ?? null;
}

export async function chooseSavePath(
  window: BrowserWindow,
  title: string,
  name: string,
  folder: string | null,
): Promise<string | null> {
  const extension = extname(name);
  const own = [
    { name: `${extension.slice(1).toUpperCase()} files`, extensions: [extension.slice(1)] },
  ];
  const { filePath } = await dialog.showSaveDialog(window, {
    ...headed(title),
    defaultPath: join(folder ?? '', basename(name)),
    filters: extension === '.freshet' ? PROJECTS : own,
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (!filePath) return null;
  if (filePath.toLowerCase().endsWith(extension)) return filePath;
  // Linux adds no extension, and so has not asked about the file that has one.
  const whole = filePath + extension;
  return existsSync(whole) ? chooseSavePath(window, title, whole, dirname(whole)) : whole;
}
