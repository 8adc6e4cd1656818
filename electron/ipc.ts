import {
  dialog,
  ipcMain,
  type BrowserWindow,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
} from 'electron';
import { z } from 'zod';
import { COMMANDS } from '../renderer/host/commands';
import { chooseFile, chooseSavePath } from './dialogs';
import { showMenuState } from './menu';
import type { ServiceHost } from './service-host';
import { PAGE_URL } from './window';

const CRASH_LOOP_MS = 60_000;

const text = z.string();

/** Answers the preload bridge, for the workspace's own page alone. */
export function answerBridge(
  window: BrowserWindow,
  host: ServiceHost,
  firstProject: () => string | null,
): void {
  const fromPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    sender === window.webContents && senderFrame?.url === PAGE_URL;

  /** The service may use whatever path the user gives here. */
  function answerWithPath<Args extends unknown[]>(
    channel: string,
    schema: z.ZodType<Args>,
    ask: (...args: Args) => Promise<string | null>,
  ) {
    ipcMain.handle(channel, async (event, ...sent) => {
      const args = fromPage(event) ? schema.safeParse(sent).data : undefined;
      const path = args ? await ask(...args) : null;
      if (path) await host.trust(path);
      return path;
    });
  }

  ipcMain.on('connect', (event) => {
    if (fromPage(event))
      event.sender.postMessage('service-port', null, [host.connect(firstProject())]);
  });

  const kind = z.enum(['project', 'input', 'run']);
  answerWithPath('choose-file', z.tuple([text, kind, text.nullable()]), (...args) =>
    chooseFile(window, ...args),
  );
  answerWithPath('choose-save-path', z.tuple([text, text, text.nullable()]), (...args) =>
    chooseSavePath(window, ...args),
  );
  // Only the preload sends this, with the path of a real file.
  answerWithPath('dropped', z.tuple([text.min(1)]), async (path) => path);

  const ids = z.array(z.enum(COMMANDS.map(([id]) => id)));
  const menuState = z.object({ enabled: ids, chosen: ids });
  ipcMain.on('menu-state', (event, sent: unknown) => {
    const state = fromPage(event) && menuState.safeParse(sent).data;
    if (state) showMenuState(state);
  });

  let unsaved = false;
  ipcMain.on('unsaved', (event, now: unknown) => {
    if (!fromPage(event)) return;
    unsaved = now === true;
    window.setDocumentEdited(unsaved);
  });
  ipcMain.on('may-close', (event) => fromPage(event) && window.destroy());
  window.on('close', (event) => {
    if (!unsaved) return;
    event.preventDefault();
    window.webContents.send('closing');
  });
  let crashedAt = -Infinity;
  // The new page offers to restore what was not saved. One that crashes as it loads is left alone.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    unsaved = false;
    if (reason === 'clean-exit' || reason === 'launch-failed') return;
    if (performance.now() - crashedAt > CRASH_LOOP_MS) window.webContents.reload();
    else
      dialog.showErrorBox(
        'Freshet has stopped twice',
        'It may be out of memory. Close it and open it again: unsaved changes will be offered.',
      );
    crashedAt = performance.now();
  });
}
