import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../input-error';
import { readUserFile } from '../project/input-files';
import { Access } from '../service/access';
import { runInBackground } from '../service/editing/background';
import { cancelAllExports } from '../service/exports';
import { examplesFolder, pageFolder } from '../service/install';
import { launchChild } from '../service/launch-child';
import { Runs } from '../service/runs';
import { startServer } from '../service/server';
import { createService } from '../service/service';
import { collect } from './running';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number up to 65535.');
}

function requireFolder(folder: string, remedy: string): void {
  if (existsSync(folder) && statSync(folder).isDirectory()) return;
  throw new InputError({ file: folder, problem: 'There is no such folder.', remedy });
}

async function serve(project: string | undefined, options: { port?: number; folder?: string[] }) {
  const firstProject = project === undefined ? null : resolve(project);
  const { port = 0, folder: folders = [firstProject ? dirname(firstProject) : '.'] } = options;
  // What is wrong inside the project is told in the window, where it can be mended and reloaded.
  if (firstProject) await readUserFile(firstProject);
  folders.forEach((folder) => requireFolder(folder, 'Correct the path after --folder.'));
  requireFolder(pageFolder(), 'Build the workspace with npm run build.');

  const access = new Access(folders, examplesFolder());
  if (firstProject) access.trust(firstProject);
  const runs = new Runs(launchChild);
  const service = createService({ access, runs, firstProject, runJob: runInBackground });
  const server = await startServer(service, { pageFolder: pageFolder(), port }).catch(
    ({ code }: NodeJS.ErrnoException) => {
      const problem = code === 'EADDRINUSE' ? 'It is in use.' : `It cannot be opened (${code}).`;
      const remedy = 'Choose another, or leave --port out for a free one.';
      throw new InputError({ file: `Port ${port}`, problem, remedy });
    },
  );
  // The listeners stay, since npm passes on a Ctrl+C that the terminal has already sent.
  const interrupted = new Promise((heard) => process.on('SIGINT', heard).on('SIGTERM', heard));
  process.stderr.write('Open this address in a browser. Ctrl+C ends the server and its runs.\n');
  process.stdout.write(`${server.url}\n`);

  await interrupted;
  await server.close();
  await cancelAllExports();
  await runs.stopAll();
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('offer the workspace to a browser on this machine, and print its address')
    .argument('[project]', 'a .freshet file to open')
    .option('--port <number>', 'the port on 127.0.0.1 (default: a free one)', parsePort)
    .option(
      '--folder <folder>',
      "a folder whose projects may be opened; may be repeated (default: the project's, or the current one)",
      collect,
    )
    .action(serve);
}
