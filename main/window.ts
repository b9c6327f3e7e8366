import { BrowserWindow, Menu, nativeTheme } from 'electron';

export function createWindow(preloadScript: string): BrowserWindow {
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { role: process.platform === 'darwin' ? 'appMenu' : 'fileMenu' },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      { role: 'windowMenu' },
    ]),
  );
  return new BrowserWindow({
    title: 'Riparian',
    width: 1280,
    height: 800,
    minWidth: 1024,
    minHeight: 600,
    autoHideMenuBar: true,
    // The page's own background, so that the window does not flash while it loads.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#141719' : '#ffffff',
    webPreferences: {
      preload: preloadScript,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}
