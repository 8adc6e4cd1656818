/** The commands of the workspace. The native menus, the page's own and the keys all read this. */
export interface Command {
  label: string;
  /** As Electron spells them. */
  keys?: string;
  /** In a browser, which keeps some keys for itself; null for none. */
  browserKeys?: string | null;
  /** A line goes above it in its menu. */
  apart?: boolean;
  /** One of a group between lines, of which the chosen one has a tick. */
  option?: boolean;
}

export const MENUS = {
  File: {
    new: { label: 'New project…', keys: 'CmdOrCtrl+N', browserKeys: null },
    open: { label: 'Open…', keys: 'CmdOrCtrl+O' },
    close: { label: 'Start page' },
    save: { label: 'Save', keys: 'CmdOrCtrl+S', apart: true },
    saveAs: { label: 'Save as…', keys: 'CmdOrCtrl+Shift+S' },
    reload: { label: 'Reload from disk', keys: 'CmdOrCtrl+R', browserKeys: null },
    import: { label: 'Import…', keys: 'CmdOrCtrl+I', apart: true },
    export: { label: 'Export…', keys: 'CmdOrCtrl+E' },
  },
  Edit: {
    undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
    redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
  },
  Run: {
    run: { label: 'Run', keys: 'F5', browserKeys: 'CmdOrCtrl+Enter' },
    stop: { label: 'Stop', keys: 'Shift+F5', browserKeys: 'CmdOrCtrl+.' },
  },
  View: {
    model: { label: 'Model', keys: 'CmdOrCtrl+1', browserKeys: null },
    results: { label: 'Results', keys: 'CmdOrCtrl+2', browserKeys: null },
    nextPane: { label: 'Next pane', keys: 'F6' },
    si: { label: 'SI units', option: true, apart: true },
    us: { label: 'US units', option: true },
    system: { label: "The system's theme", option: true, apart: true },
    light: { label: 'Light theme', option: true },
    dark: { label: 'Dark theme', option: true },
  },
  Help: {
    manual: { label: 'Manual', keys: 'F1' },
    firstStudy: { label: 'A first study' },
    sample: { label: 'New project on the sample terrain…', apart: true },
    about: { label: 'About Freshet', apart: true },
  },
} satisfies Record<string, Record<string, Command>>;

type Menus = typeof MENUS;
export type CommandId = { [Menu in keyof Menus]: keyof Menus[Menu] }[keyof Menus];

/** What a menu shows of the workspace's state. */
export interface MenuState {
  enabled: CommandId[];
  chosen: CommandId[];
}

export const commandsOf = (menu: object) => Object.entries(menu) as [CommandId, Command][];

export const COMMANDS = Object.values(MENUS).flatMap(commandsOf);
