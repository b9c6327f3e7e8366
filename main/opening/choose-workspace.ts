import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { defaultWorkspaceDirectory } from '../../app/store/location.ts';
import { Workspace } from '../../app/store/workspace.ts';

export const defaultWorkspace = (): string => resolve(defaultWorkspaceDirectory());

/** What a launch asks for comes before what is remembered. A folder on an absent disk is not made anew. */
export function firstWorkspace(asked?: string, remembered?: string): { directory: string; warning?: string } {
  if (asked) return { directory: asked };
  if (!remembered || process.env.RIPARIAN_WORKSPACE) return { directory: defaultWorkspace() };
  if (existsSync(remembered)) return { directory: remembered };
  const warning = `The workspace ${remembered} was not found, so the default one is open.`;
  return { directory: defaultWorkspace(), warning };
}

async function holdsOtherFiles(directory: string): Promise<boolean> {
  const names = await readdir(directory).catch(() => []);
  return !Workspace.existsAt(directory) && names.some((name) => !name.startsWith('.'));
}

/** Null if the user thinks better of it. */
export async function chooseWorkspace(window: BrowserWindow, current: string): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a workspace, or an empty folder for a new one',
    defaultPath: current,
    properties: ['openDirectory', 'createDirectory'],
  });
  if (canceled) return null;
  const [directory] = filePaths;
  if (!(await holdsOtherFiles(directory))) return directory;
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'Make a new workspace in this folder?',
    detail: `${directory} is not a workspace, and holds other files. Riparian would add its own among them.`,
    buttons: ['Make Workspace', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
    noLink: true,
  });
  return response === 0 ? directory : null;
}
