import { InputError } from '../input-error';

/** `\\?\C:\` is a drive of this machine, and `\\?\UNC\name\` a server as `\\name\` is. */
function serverOf(path: string): string | undefined {
  const plain = path.replaceAll('\\', '/').replace(/^\/\/[?.]\/(?=[a-z]:)/i, '');
  return /^\/\/(?:[?.]\/UNC\/)?([^/]+)/i.exec(plain)?.[1].toLowerCase();
}

/** Windows signs in to any server that a path names, at the first look for the file. */
export function refuseOtherServer(project: string, file: string): void {
  const server = process.platform === 'win32' ? serverOf(file) : undefined;
  if (server === undefined || server === serverOf(project)) return;
  throw new InputError({
    file: project,
    problem: `It names ${file}, which is on another server than the project.`,
    remedy: 'If you trust that server, map its share to a drive letter, and name the file by that.',
  });
}
