import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { FileKind } from '../preload/bridge.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

const DIALOGS: Record<FileKind, OpenDialogOptions> = {
  data: { title: 'Open a CSV', filters: [{ name: 'CSV files', extensions: ['csv', 'gz'] }, ALL_FILES] },
  model: {
    title: 'Open a model',
    filters: [{ name: 'Riparian models', extensions: ['riparian'] }, ALL_FILES],
  },
  pem: {
    title: 'Choose a PEM file',
    filters: [{ name: 'PEM files', extensions: ['pem', 'crt', 'cer', 'key'] }, ALL_FILES],
  },
};

export async function chooseFile(window: BrowserWindow, kind: FileKind): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    ...DIALOGS[kind],
    properties: ['openFile'],
  });
  return canceled ? null : filePaths[0];
}

export async function chooseCsvToSave(window: BrowserWindow, suggestedName: string): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: 'Export as CSV',
    defaultPath: suggestedName,
    filters: [{ name: 'CSV files', extensions: ['csv'] }],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled ? null : filePath;
}
