import { BrowserWindow, nativeTheme, protocol, session } from 'electron';
import { join } from 'node:path';
import { installPath, pageFolder } from '../solver/service/install';
import { readPageFile } from '../solver/service/page';

const SCHEME = 'freshet';
export const PAGE_URL = `${SCHEME}://workspace/`;

/** Must be called before the app is ready. The page is not a `file:` one, which could read others. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file =
      url.startsWith(PAGE_URL) && (await readPageFile(pageFolder(), url.slice(PAGE_URL.length)));
    return file
      ? new Response(file.body, { headers: file.headers })
      : new Response('', { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_page, _permission, grant) => grant(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download its dictionaries.
  session.defaultSession.setSpellCheckerEnabled(false);
  session.defaultSession.setSpellCheckerLanguages([]);
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    icon: installPath('resources', 'icons', 'freshet.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#10151c' : '#e9edf1',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  void window.loadURL(PAGE_URL);
  return window;
}
