import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow } from 'electron';
import { isProjectName } from '../solver/service/examples';
import { answerBridge } from './ipc';
import { installMenu } from './menu';
import { ServiceHost } from './service-host';
import { createWindow, registerPageScheme, servePage } from './window';

let window: BrowserWindow | null = null;
let askedFor: string | null = null;

function send(channel: string, ...args: unknown[]) {
  if (window && !window.isDestroyed()) window.webContents.send(channel, ...args);
}

const host = new ServiceHost(() => send('service-lost'));

async function open(project: string) {
  askedFor = project;
  await host.trust(project);
  send('open', project);
}

function projectNamedIn(argv: string[]): string | null {
  const name = argv.slice(1).find((arg) => !arg.startsWith('-') && isProjectName(arg));
  if (!name) return null;
  // A Linux file manager may give an address in place of a path.
  return name.startsWith('file:///') ? fileURLToPath(name) : resolve(name);
}

const argument = projectNamedIn(process.argv);

function start() {
  registerPageScheme();
  if (argument) void open(argument);
  app.on('open-file', (event, project) => {
    event.preventDefault();
    void open(project);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const { project } = (data ?? {}) as { project?: unknown };
    if (typeof project === 'string') void open(project);
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.quit().then(() => app.exit());
  });

  void app.whenReady().then(() => {
    servePage();
    installMenu((command) => send('command', command));
    window = createWindow();
    answerBridge(window, host, () => askedFor);
  });
}

// The running app gets this data whole, whereas Chromium may reorder the arguments or drop them.
if (app.requestSingleInstanceLock({ project: argument })) start();
else app.quit();
