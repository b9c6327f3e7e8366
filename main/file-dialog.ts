import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { FileKind } from '../preload/bridge.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

const DIALOGS: Record<FileKind, OpenDialogOptions> = {
  data: { title: 'Open a CSV', filters: [{ name: 'CSV files', extensions: ['csv', 'gz'] }, ALL_FILES] },
  model: {
    title: 'Open a model',
    filters: [{ name: 'Riparian models', extensions: ['riparian'] }, ALL_FILES],
  },
};

export async function chooseFile(window: BrowserWindow, kind: FileKind): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    ...DIALOGS[kind],
    properties: ['openFile'],
  });
  return canceled ? null : filePaths[0];
}
