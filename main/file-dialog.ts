import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import { CHANNELS } from '../preload/bridge.ts';
import {
  FILE_KINDS,
  FILE_TYPES,
  type FileKind,
  OPEN_TITLES,
  SAVE_KINDS,
  SAVE_TITLES,
  type SaveKind,
} from '../preload/file-kinds.ts';
import { handleFromPage } from './trusted-ipc.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** Only macOS has a dialog that takes both files and folders. */
const DATA_PROPERTIES: OpenDialogOptions['properties'] =
  process.platform === 'darwin'
    ? ['openFile', 'openDirectory', 'multiSelections']
    : ['openFile', 'multiSelections'];

async function chooseFiles(window: BrowserWindow, kind: FileKind): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: OPEN_TITLES[kind],
    filters: [FILE_TYPES[kind], ALL_FILES],
    properties: kind === 'data' ? DATA_PROPERTIES : ['openFile'],
  });
  return canceled ? [] : filePaths;
}

async function chooseSave(window: BrowserWindow, kind: SaveKind, name: string): Promise<string[]> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: SAVE_TITLES[kind],
    defaultPath: name,
    filters: [FILE_TYPES[kind]],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled ? [] : [filePath];
}

export function connectFileDialogs(window: BrowserWindow): void {
  handleFromPage(window, CHANNELS.chooseFiles, z.enum(FILE_KINDS), (kind) => chooseFiles(window, kind));
  handleFromPage(window, CHANNELS.chooseSave, z.tuple([z.enum(SAVE_KINDS), z.string()]), ([kind, name]) =>
    chooseSave(window, kind, name),
  );
}
