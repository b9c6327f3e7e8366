import type { MenuItemConstructorOptions as Item } from 'electron';
import type { DesktopCommand } from '../../preload/commands.ts';

export interface MenuOptions {
  platform: NodeJS.Platform;
  isPackaged: boolean;
  screens: string[];
  recentFiles: string[];
  hasDefaultWorkspace: boolean;
  send(command: DesktopCommand): void;
  openRecent(path: string): void;
  clearRecent(): void;
  chooseWorkspace(): void;
  openDefaultWorkspace(): void;
  showWorkspace(): void;
  showLogs(): void;
}

const SEPARATOR: Item = { type: 'separator' };

const onlyIf = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);

function recentMenu({ recentFiles, openRecent, clearRecent }: MenuOptions): Item[] {
  return [
    // A single ampersand would mark the next letter as the item's key.
    ...recentFiles.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => openRecent(path) })),
    ...onlyIf(recentFiles.length > 0, SEPARATOR),
    { label: 'Clear Recent Files', enabled: recentFiles.length > 0, click: clearRecent },
  ];
}

function fileMenu(options: MenuOptions): Item[] {
  const item = (label: string, accelerator: string, command: DesktopCommand): Item => ({
    label,
    accelerator,
    click: () => options.send(command),
  });
  return [
    item('&Open Data…', 'CmdOrCtrl+O', { type: 'choose', kind: 'data' }),
    item('Open &Folder or Address…', 'CmdOrCtrl+L', { type: 'choose', kind: 'address' }),
    item('Open &Model…', 'CmdOrCtrl+Shift+O', { type: 'choose', kind: 'model' }),
    { label: 'Open Re&cipe…', click: () => options.send({ type: 'choose', kind: 'recipe' }) },
    { label: 'Open &Recent', submenu: recentMenu(options) },
    SEPARATOR,
    item('&Export Model…', 'CmdOrCtrl+E', { type: 'exportModel' }),
    SEPARATOR,
    { label: 'Open &Workspace…', click: options.chooseWorkspace },
    {
      label: 'Open &Default Workspace',
      enabled: !options.hasDefaultWorkspace,
      click: options.openDefaultWorkspace,
    },
    { label: '&Show Workspace Folder', click: options.showWorkspace },
    SEPARATOR,
    { role: options.platform === 'darwin' ? 'close' : 'quit' },
  ];
}

function viewMenu({ screens, send, isPackaged }: MenuOptions): Item[] {
  return [
    ...screens.map((screen, index) => ({
      label: screen,
      accelerator: `CmdOrCtrl+${index + 1}`,
      click: () => send({ type: 'showScreen', screen }),
    })),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    // On most keyboards the plus needs Shift, and people leave that out.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomOut' },
    SEPARATOR,
    { role: 'togglefullscreen' },
    // A reload cancels all work without a question, so it is only for developers.
    ...onlyIf(!isPackaged, SEPARATOR, { role: 'reload' }, { role: 'toggleDevTools' }),
  ];
}

/** macOS has About and Quit under the app's name, and a Window menu. */
export function menuTemplate(options: MenuOptions): Item[] {
  const isMac = options.platform === 'darwin';
  return [
    ...onlyIf(isMac, { role: 'appMenu' }),
    { label: '&File', submenu: fileMenu(options) },
    { label: '&Edit', role: 'editMenu' },
    { label: '&View', submenu: viewMenu(options) },
    ...onlyIf(isMac, { role: 'windowMenu' }),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        { label: 'Show &Logs', click: options.showLogs },
        ...onlyIf(!isMac, SEPARATOR, { label: '&About Riparian', role: 'about' }),
      ],
    },
  ];
}
