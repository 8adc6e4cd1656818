import { Menu, nativeTheme, type MenuItemConstructorOptions } from 'electron';
import {
  COMMANDS,
  commandsOf,
  MENUS,
  type CommandId,
  type MenuState,
} from '../renderer/host/commands';

const SEPARATOR = { type: 'separator' } as const;
const THEMES = ['system', 'light', 'dark'] as const;

export function installMenu(send: (command: CommandId) => void): void {
  const mac = process.platform === 'darwin';
  const native: Record<string, MenuItemConstructorOptions['role'][]> = {
    File: [mac ? 'close' : 'quit'],
    Edit: ['cut', 'copy', 'paste', 'selectAll'],
    View: ['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'],
  };
  const menus = Object.entries(MENUS).map(([name, commands]): MenuItemConstructorOptions => ({
    label: `&${name}`,
    role: mac && name === 'Help' ? 'help' : undefined,
    submenu: [
      ...commandsOf(commands).flatMap(
        ([id, { label, keys, apart, option }]): MenuItemConstructorOptions[] => [
          ...(apart ? [SEPARATOR] : []),
          {
            id,
            label,
            type: option ? 'radio' : 'normal',
            // The page takes the keys. Only macOS gives the menu those that the page leaves.
            accelerator: keys,
            registerAccelerator: false,
            click: () => send(id),
          },
        ],
      ),
      ...(native[name] ? [SEPARATOR, ...native[name].map((role) => ({ role }))] : []),
    ],
  }));
  if (mac) {
    menus.unshift({ role: 'appMenu' });
    menus.splice(-1, 0, { role: 'windowMenu' });
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus));
}

export function showMenuState({ enabled, chosen }: MenuState): void {
  for (const [id] of COMMANDS) {
    const item = Menu.getApplicationMenu()!.getMenuItemById(id)!;
    item.enabled = enabled.includes(id);
    // Ticking a radio item clears the others of its group.
    if (chosen.includes(id)) item.checked = true;
  }
  // The title bar, the menus and the dialogs follow the page, where the system lets them.
  nativeTheme.themeSource = THEMES.find((theme) => chosen.includes(theme)) ?? 'system';
}
