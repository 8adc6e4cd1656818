import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path in Freshet's own folder, whether this code runs from the source or from a bundle. */
export function installPath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'resources', 'examples'))) {
    if (dirname(folder) === folder)
      throw new Error('Freshet cannot find its resources. Reinstall it.');
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}

export const examplesFolder = () => installPath('resources', 'examples');

/** The built workspace. */
export const pageFolder = () => installPath('dist', 'renderer');

/** Where the bundled examples' results go, since the install folder may not be written. */
export const exampleRunsFolder = () => userFolder('examples');

/** A path among the user's own data. */
export function userFolder(...parts: string[]): string {
  const { APPDATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  const base =
    process.platform === 'win32'
      ? (LOCALAPPDATA ?? APPDATA ?? homedir())
      : process.platform === 'darwin'
        ? join(homedir(), 'Library', 'Application Support')
        : join(homedir(), '.local', 'share');
  return join(XDG_DATA_HOME || base, 'freshet', ...parts);
}
