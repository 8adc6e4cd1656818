import type { CommandId, MenuState } from '../renderer/host/commands';

export type FileKind = 'project' | 'input' | 'run';

/** All that the page may ask of the main process, as `window.freshet`. */
export interface DesktopBridge {
  /**
   * Asks for a port to the service. It arrives with the window message 'service-port'; the message
   * 'service-lost' says that its process has died.
   */
  connect(): void;
  /** These show the system's dialog in `folder`, and let the service use the chosen path. */
  chooseFile(title: string, kind: FileKind, folder: string | null): Promise<string | null>;
  chooseSavePath(title: string, name: string, folder: string | null): Promise<string | null>;
  /** Lets the service read a file that was dropped, and gives its path if it has one. */
  pathOfDropped(file: File): Promise<string | null>;
  /** While there are unsaved changes, the window asks the page before it closes. */
  setUnsaved(unsaved: boolean): void;
  /** The listener resolves with whether the window may close. */
  onClosing(listener: () => Promise<boolean>): void;
  /** Greys and ticks the native menus. */
  setMenuState(state: MenuState): void;
  onCommand(listener: (command: CommandId) => void): void;
  /** The system has asked for a project to be opened. */
  onOpen(listener: (project: string) => void): void;
}
