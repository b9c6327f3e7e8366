import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import { CHANNELS } from '../../preload/bridge.ts';
import {
  FILE_KINDS,
  FILE_TYPES,
  type FileKind,
  OPEN_TITLES,
  SAVE_KINDS,
  SAVE_TITLES,
  type SaveKind,
} from '../../preload/file-kinds.ts';
import type { Settings } from '../settings.ts';
import { handleFromPage } from '../page/trusted-ipc.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** Only macOS has a dialog that takes both files and folders. */
const DATA_PROPERTIES: OpenDialogOptions['properties'] =
  process.platform === 'darwin'
    ? ['openFile', 'openDirectory', 'multiSelections']
    : ['openFile', 'multiSelections'];

async function chooseFiles(window: BrowserWindow, kind: FileKind, defaultPath?: string): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: OPEN_TITLES[kind],
    defaultPath,
    filters: [FILE_TYPES[kind], ALL_FILES],
    properties: kind === 'data' ? DATA_PROPERTIES : ['openFile'],
  });
  return canceled ? [] : filePaths;
}

async function chooseSave(window: BrowserWindow, kind: SaveKind, defaultPath: string): Promise<string[]> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: SAVE_TITLES[kind],
    defaultPath,
    filters: [FILE_TYPES[kind]],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled ? [] : [filePath];
}

export function connectFileDialogs(window: BrowserWindow, settings: Settings): void {
  /** Left to itself, Electron starts every dialog in the folder of downloads. */
  async function fromLastFolder(choose: (folder?: string) => Promise<string[]>): Promise<string[]> {
    const { lastFolder } = settings.values;
    const paths = await choose(lastFolder && existsSync(lastFolder) ? lastFolder : undefined);
    if (paths.length > 0) settings.change({ lastFolder: dirname(paths[0]) });
    return paths;
  }

  handleFromPage(window, CHANNELS.chooseFiles, z.enum(FILE_KINDS), (kind) =>
    fromLastFolder((folder) => chooseFiles(window, kind, folder)),
  );
  handleFromPage(window, CHANNELS.chooseSave, z.tuple([z.enum(SAVE_KINDS), z.string()]), ([kind, name]) =>
    fromLastFolder((folder = '') => chooseSave(window, kind, join(folder, name))),
  );
}
