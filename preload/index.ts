import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { EngineMessage } from '../app/api.ts';
import { CHANNELS, type DesktopBridge } from './bridge.ts';
import type { DesktopCommand } from './commands.ts';

const bridge: DesktopBridge = {
  send: (message) => void ipcRenderer.invoke(CHANNELS.toEngine, message),
  onMessage(listener) {
    ipcRenderer.on(CHANNELS.fromEngine, (_event, message: EngineMessage) => listener(message));
  },
  chooseFiles: (kind) => ipcRenderer.invoke(CHANNELS.chooseFiles, kind),
  chooseSave: (kind, name) => ipcRenderer.invoke(CHANNELS.chooseSave, [kind, name]),
  keepSecrets: (connection, secrets) => ipcRenderer.invoke(CHANNELS.keepSecrets, [connection, secrets]),
  describeSecrets: (connection) => ipcRenderer.invoke(CHANNELS.describeSecrets, connection),
  // Before Electron 29 there is no webUtils, and a File carries its own path.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path),
  listen(screens, listener) {
    ipcRenderer.on(CHANNELS.command, (_event, command: DesktopCommand) => listener(command));
    void ipcRenderer.invoke(CHANNELS.listen, screens);
  },
  openFiles: (paths) => void ipcRenderer.invoke(CHANNELS.openFiles, paths),
  restartEngines: () => void ipcRenderer.invoke(CHANNELS.restartEngines),
  showLogs: () => void ipcRenderer.invoke(CHANNELS.showLogs),
  logBug: (bug) => void ipcRenderer.invoke(CHANNELS.logBug, bug),
};

contextBridge.exposeInMainWorld('riparian', bridge);
