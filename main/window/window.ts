import { BrowserWindow, Menu, nativeTheme, screen } from 'electron';
import { contextMenuTemplate } from './context-menu.ts';
import { placeWindow } from './place-window.ts';
import type { Settings } from '../settings.ts';
import { SMALLEST_WINDOW, WINDOW_AT_REST_MS } from '../thresholds.ts';

function rememberPlace(window: BrowserWindow, settings: Settings): void {
  let resting: NodeJS.Timeout | undefined;
  function remember(): void {
    clearTimeout(resting);
    // A minimised window does not tell whether it was maximised.
    if (window.isDestroyed() || window.isMinimized()) return;
    settings.change({ window: { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() } });
  }
  function rememberSoon(): void {
    clearTimeout(resting);
    resting = setTimeout(remember, WINDOW_AT_REST_MS);
  }
  window.on('move', rememberSoon).on('resize', rememberSoon).on('close', remember);
}

export function createWindow(preloadScript: string, settings: Settings): BrowserWindow {
  const saved = settings.values.window;
  const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const window = new BrowserWindow({
    title: 'Riparian',
    ...placeWindow(saved?.bounds, workAreas),
    minWidth: SMALLEST_WINDOW.width,
    minHeight: SMALLEST_WINDOW.height,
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
  if (saved?.isMaximized) window.maximize();
  // The title names the workspace, which the page does not know.
  window.on('page-title-updated', (event) => event.preventDefault());
  window.webContents.on('context-menu', (_event, clicked) => {
    const template = contextMenuTemplate(clicked);
    if (template.length > 0) Menu.buildFromTemplate(template).popup({ window });
  });
  rememberPlace(window, settings);
  return window;
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
}
