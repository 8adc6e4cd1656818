/** A project may come with run folders of its author's making. No write may leave them by a link. */
import { dirname, resolve } from 'node:path';
import { isLink, linksIn } from '../formats/links';
import { InputError } from '../input-error';
import { defaultRunFolder, studyFolder } from './folder';

/** Of all that runs and batches write. */
const OWN_NAME = /(\.(json|bin|csv|new|lock|log|sh)|[\\/](notes|cancel))$/i;

/**
 * Refuses a link in the place of a file that would be written in `folder`, or of one of the folders
 * that are named after the project. A folder that the user names elsewhere may be a link.
 *
 * @throws InputError
 */
export function refuseLinks(projectPath: string, folder: string): void {
  const run = resolve(defaultRunFolder(projectPath));
  const own = [resolve(folder), dirname(resolve(folder))];
  const named = own[0] === run ? [run] : own[1] === studyFolder(run) ? own : [];
  const link = named.find(isLink) ?? linksIn(folder, 1).find((path) => OWN_NAME.test(path));
  if (link === undefined) return;
  throw new InputError({
    file: link,
    problem: 'It is a link, and results are not written through one.',
    remedy: 'Delete the link. To keep results elsewhere, name that folder with --out.',
  });
}
