import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app } from 'electron';
import { z } from 'zod';
import { defaultWorkspaceDirectory } from '../app/store/location.ts';
import { CHANNELS } from '../preload/bridge.ts';
import { connectEngines } from './connect-engines.ts';
import { chooseFile } from './file-dialog.ts';
import { lockDown } from './lock-down.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page-protocol.ts';
import { handleFromPage } from './trusted-ipc.ts';
import { createWindow } from './window.ts';

function workspaceDirectory(): string {
  // Not strict, because Chromium's own switches share the command line.
  const { values } = parseArgs({
    args: process.argv,
    options: { workspace: { type: 'string' } },
    strict: false,
  });
  return typeof values.workspace === 'string' ? resolve(values.workspace) : defaultWorkspaceDirectory();
}

async function start(): Promise<void> {
  lockDown();
  servePage(join(__dirname, '../renderer'));
  const window = createWindow(join(__dirname, '../preload/index.cjs'));
  connectEngines(window, join(__dirname, 'engine-process.cjs'), workspaceDirectory());
  handleFromPage(window, CHANNELS.chooseFile, z.enum(['data', 'model']), (kind) => chooseFile(window, kind));
  await window.loadURL(PAGE_URL);
}

registerPageScheme();
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(start);
