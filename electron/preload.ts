import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from './bridge';

/** Older runtimes have a getter in place of `webUtils`. Both refuse what is not a real File. */
function pathOf(file: File): string {
  if (webUtils) return webUtils.getPathForFile(file);
  return Reflect.get(File.prototype, 'path', file);
}

const bridge: DesktopBridge = {
  connect: () => ipcRenderer.send('connect'),
  chooseFile: (...args) => ipcRenderer.invoke('choose-file', ...args),
  chooseSavePath: (...args) => ipcRenderer.invoke('choose-save-path', ...args),
  pathOfDropped: (file) => ipcRenderer.invoke('dropped', pathOf(file)),
  setUnsaved: (unsaved) => ipcRenderer.send('unsaved', unsaved),
  onClosing: (listener) =>
    void ipcRenderer.on('closing', async () => (await listener()) && ipcRenderer.send('may-close')),
  setMenuState: (state) => ipcRenderer.send('menu-state', state),
  onCommand: (listener) => void ipcRenderer.on('command', (_event, command) => listener(command)),
  onOpen: (listener) => void ipcRenderer.on('open', (_event, project) => listener(project)),
};
contextBridge.exposeInMainWorld('freshet', bridge);

// A port cannot cross the context bridge, but a window message can carry it.
ipcRenderer.on('service-port', ({ ports }) => window.postMessage('service-port', '/', ports));
ipcRenderer.on('service-lost', () => window.postMessage('service-lost', '/'));
