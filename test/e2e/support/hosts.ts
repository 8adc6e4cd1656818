import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { CLI } from '../../support/cli';
import { need, needProgram } from '../../support/needs';
import { scratchFolder } from '../../support/scratch';
import { PATIENCE } from './workspace';

export const ROOT = resolve(import.meta.dirname, '../../..');

/** Only the map is drawn by the emulated graphics card, on which the whole page would be slow. */
const SOFTWARE_GL = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
];
const HOLD_WINDOW = join(import.meta.dirname, 'hold-window.cjs');
const WINDOW = { width: 1280, height: 720 };

export async function firstLine(stream) {
  for await (const line of createInterface(stream)) return line;
  throw new Error('The program ended without printing a line.');
}

/** Starts a program that is ended with the test. */
export function startProgram(program, args, options) {
  const child = spawn(program, args, options);
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  return child;
}

/** Keeps the settings and the examples' results out of the user's own folders. */
export function scratchHome() {
  const home = scratchFolder();
  return { ...process.env, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
}

/** Fails the test if the page logs an error, or throws. */
function watchConsole(page) {
  const errors = [];
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(() => expect(errors).toEqual([]));
}

export async function openPage(context, url) {
  const executablePath = needProgram(context, 'chromium');
  const browser = await chromium.launch({ executablePath, args: SOFTWARE_GL });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: WINDOW });
  watchConsole(page);
  await page.goto(url);
  return page;
}

/** What both hosts can do, given their ways to answer a file dialog that `action` brings up. */
function workspace(page, choose, saveAs) {
  return {
    page,
    choose,
    saveAs,
    open: (path) => choose(path, () => page.keyboard.press('Control+O')),
    async saveGauges(path) {
      await page.keyboard.press('Control+E');
      const dialog = page.getByRole('dialog', { name: 'Export' });
      await dialog.getByRole('button', { name: /^Gauges/ }).click();
      await saveAs(path, () => dialog.getByRole('button', { name: 'Export…' }).click());
      await expect.poll(() => existsSync(path), PATIENCE).toBe(true);
      return readFileSync(path, 'utf8');
    },
    import: (path) => choose(path, () => page.keyboard.press('Control+I')),
  };
}

/** `freshet serve` and Chromium. Files are chosen in the project's folder, or else in `home`. */
export async function launchBrowser(context, project?, env = scratchHome()) {
  const home = env.XDG_DATA_HOME;
  const server = startProgram(process.execPath, [CLI, 'serve', ...(project ? [project] : [])], {
    cwd: home,
    env,
  });
  const page = await openPage(context, await firstLine(server.stdout));
  const dialog = page
    .getByRole('dialog')
    .filter({ has: page.getByRole('group', { name: 'Files' }) });
  async function choose(path, action) {
    await action();
    await dialog.getByRole('button', { name: basename(path), exact: true }).click();
  }
  async function saveAs(path, action) {
    await action();
    await dialog.getByLabel('File name').fill(basename(path));
    await dialog.getByRole('button', { name: /^(Save|Replace)$/ }).click();
  }
  return { ...workspace(page, choose, saveAs), env, home };
}

export async function startDisplay(context) {
  const args = ['-displayfd', '1', '-screen', '0', '1440x900x24', '-nolisten', 'tcp'];
  return `:${await firstLine(startProgram(needProgram(context, 'Xvfb'), args, {}).stdout)}`;
}

export function electronRuntime(context) {
  const runtime =
    process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(ROOT, 'node_modules/electron/dist');
  need(
    context,
    existsSync(join(runtime, 'electron')),
    'Electron (see ELECTRON_OVERRIDE_DIST_PATH)',
  );
  return runtime;
}

/**
 * The folder of an Electron that starts Freshet. A runtime with no default app cannot be told which
 * app to run, so it is mirrored in a scratch folder with Freshet as its app.
 */
export function electronFolder(context) {
  const runtime = electronRuntime(context);
  if (existsSync(join(runtime, 'resources/default_app.asar'))) return runtime;
  const mirror = scratchFolder();
  for (const name of readdirSync(runtime).filter((entry) => entry !== 'resources')) {
    (name === 'electron' ? copyFileSync : symlinkSync)(join(runtime, name), join(mirror, name));
  }
  const main = join(mirror, 'resources/app/index.js');
  mkdirSync(dirname(main), { recursive: true });
  const load = (path) => `require(${JSON.stringify(path)});`;
  const preloaded = `if (process.argv.includes('-r')) ${load(HOLD_WINDOW)}`;
  writeFileSync(main, preloaded + load(join(ROOT, 'dist/electron/main.cjs')));
  writeFileSync(join(dirname(main), 'package.json'), '{ "name": "freshet", "version": "0.0.0" }');
  return mirror;
}

/** Chromium's sandbox cannot start as root, which CI is. */
export const ELECTRON_SWITCHES = [...SOFTWARE_GL, '--no-sandbox'];

/** The desktop app under Xvfb. Only the system's file dialogs are stood in for. */
export async function launchDesktop(context, project?, given = scratchHome()) {
  const executablePath = join(electronFolder(context), 'electron');
  const env = { ...given, DISPLAY: await startDisplay(context) };
  return driveDesktop(
    executablePath,
    ['-r', HOLD_WINDOW, ROOT, ...(project ? [project] : [])],
    env,
  );
}

export async function driveDesktop(executablePath, given, env) {
  const args = [...given, ...ELECTRON_SWITCHES];
  const launch = () => _electron.launch({ executablePath, args, env, timeout: 45_000 });
  // A packaged app cannot hold its window back, so a start that Playwright misses is made again.
  const app = await (given.includes(HOLD_WINDOW) ? launch() : launch().catch(launch));
  onTestFinished(async () => {
    // A window with unsaved changes would wait for an answer.
    await app
      .evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].removeAllListeners('close'))
      .catch(() => undefined);
    await app.close();
  });
  const page = await app.firstWindow();
  watchConsole(page);
  async function answer(path, action) {
    await app.evaluate(({ dialog }, filePath) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, path);
    await action();
  }
  return { ...workspace(page, answer, answer), app, env, home: env.XDG_DATA_HOME };
}

export const HOSTS = { Electron: launchDesktop, Chromium: launchBrowser };
