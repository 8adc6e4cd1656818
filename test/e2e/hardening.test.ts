import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { writeProject } from '../support/projects';
import { scratchFolder } from '../support/scratch';
import { startTileServer } from '../support/tile-server';
import { callFromPage } from './support/bridge';
import { ELECTRON_SWITCHES, launchDesktop, ROOT } from './support/hosts';

const PAGE = 'freshet://workspace/';

it('holds the page to its bridge, and opens what the system hands to the running app', async (context) => {
  const { app, page, env } = await launchDesktop(context);
  const elsewhere = await startTileServer((_index, response) => response.end());
  const address = `http://${elsewhere.host}/1`;
  const project = writeProject(scratchFolder(), { name: 'Chosen' });
  await page.getByRole('button', { name: 'New project' }).waitFor();
  // Each refusal below is logged as an error.
  page.removeAllListeners('console');

  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  const safe = { sandbox: true, contextIsolation: true, webSecurity: true };
  const unsafe = { nodeIntegration: false, webviewTag: false, allowRunningInsecureContent: false };
  expect.soft(preferences, 'preferences').toMatchObject({ ...safe, ...unsafe });
  const seen = await page.evaluate(async (address) => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'ran = true' }));
    await fetch(address, { mode: 'no-cors' }).catch(() => undefined);
    return {
      node: typeof process !== 'undefined' || typeof require !== 'undefined',
      inline: 'ran' in window,
      held: (await navigator.permissions.query({ name: 'geolocation' })).state,
      asked: await Notification.requestPermission(),
      opened: window.open('about:blank') !== null,
    };
  }, address);
  const refused = { node: false, inline: false, held: 'denied', asked: 'denied', opened: false };
  expect.soft(seen, 'the page').toEqual(refused);
  expect.soft(elsewhere.asked, 'connections').toEqual([]);

  await app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
  }, project);
  const choose = (kind) => `freshet.chooseFile('Title', '${kind}', null)`;
  expect.soft((await callFromPage(page, 'readDocument', project)).error, 'unchosen').toBeDefined();
  expect.soft(await page.evaluate(choose('anything')), 'arguments').toBeNull();
  const toOtherWindow = await app.evaluate(
    async ({ BrowserWindow }, [preload, url, script]) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL(url);
      return other.webContents.executeJavaScript(script).finally(() => other.destroy());
    },
    [join(ROOT, 'dist/electron/preload.cjs'), PAGE, choose('project')],
  );
  expect.soft(toOtherWindow, 'another window').toBeNull();
  expect(await page.evaluate(choose('project'))).toBe(project);
  expect((await callFromPage(page, 'readDocument', project)).value.json.name).toBe('Chosen');

  // Windows and Linux start a second process, and macOS sends an event.
  const [second, third] = ['Second', 'Third'].map((name) =>
    writeProject(scratchFolder(), { name }),
  );
  const program = await app.evaluate(() => process.execPath);
  await promisify(execFile)(program, [ROOT, ...ELECTRON_SWITCHES, pathToFileURL(second).href], {
    env,
  });
  await page.getByRole('heading', { name: 'Second' }).waitFor();
  await app.evaluate(
    ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
    third,
  );
  await page.getByRole('heading', { name: 'Third' }).waitFor();

  const [stayed, toOtherPage] = await app.evaluate(
    async ({ BrowserWindow }, [address, script]) => {
      const { webContents } = BrowserWindow.getAllWindows().at(-1);
      const stayed = await new Promise((heard) => {
        webContents.once('will-navigate', (event) => heard(event.defaultPrevented));
        webContents.executeJavaScript(`location.href = '${address}'`);
      });
      await webContents.loadURL(address).catch(() => undefined);
      return [stayed, await webContents.executeJavaScript(script)];
    },
    [address, choose('project')],
  );
  expect.soft(stayed, 'navigation').toBe(true);
  expect.soft(toOtherPage, 'another page').toBeNull();
});
