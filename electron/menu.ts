import { Menu, type MenuItemConstructorOptions } from 'electron';
import { commandsOf, MENUS, type CommandId } from '../renderer/host/commands';

const SEPARATOR = { type: 'separator' } as const;

export function installMenu(send: (command: CommandId) => void): void {
  const mac = process.platform === 'darwin';
  const native: Record<string, MenuItemConstructorOptions['role'][]> = {
    File: [mac ? 'close' : 'quit'],
    Edit: ['cut', 'copy', 'paste', 'selectAll'],
    View: ['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'],
  };
  const menus = Object.entries(MENUS).map(([name, commands]) => ({
    label: `&${name}`,
    submenu: [
      ...commandsOf(commands).flatMap(([id, { label, keys, apart }]) => [
        ...(apart ? [SEPARATOR] : []),
        // The page takes the keys, so the menu only shows them.
        { id, label, accelerator: keys, registerAccelerator: false, click: () => send(id) },
      ]),
      ...(native[name] ? [SEPARATOR, ...native[name].map((role) => ({ role }))] : []),
    ],
  }));
  const template = mac ? [{ role: 'appMenu' } as const, ...menus] : menus;
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
