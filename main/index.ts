import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app } from 'electron';
import { z } from 'zod';
import { defaultWorkspaceDirectory } from '../app/store/location.ts';
import { CHANNELS, FILE_KINDS } from '../preload/bridge.ts';
import { connectEngines } from './connect-engines.ts';
import { chooseCsvToSave, chooseFile } from './file-dialog.ts';
import { lockDown } from './lock-down.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page-protocol.ts';
import { connectSecrets } from './secrets/connect-secrets.ts';
import { SecretStore } from './secrets/secret-store.ts';
import { handleFromPage } from './trusted-ipc.ts';
import { createWindow } from './window.ts';

function workspaceDirectory(): string {
  // Not strict, because Chromium's own switches share the command line.
  const { values } = parseArgs({
    args: process.argv,
    options: { workspace: { type: 'string' } },
    strict: false,
  });
  return resolve(typeof values.workspace === 'string' ? values.workspace : defaultWorkspaceDirectory());
}

async function start(): Promise<void> {
  lockDown();
  servePage(join(__dirname, '../renderer'));
  const window = createWindow(join(__dirname, '../preload/index.cjs'));
  const workspace = workspaceDirectory();
  const secrets = new SecretStore(join(app.getPath('userData'), 'secrets'), workspace);
  connectEngines(window, join(__dirname, 'engine-process.cjs'), workspace, secrets);
  connectSecrets(window, secrets);
  handleFromPage(window, CHANNELS.chooseFile, z.enum(FILE_KINDS), (kind) => chooseFile(window, kind));
  handleFromPage(window, CHANNELS.chooseCsvToSave, z.string(), (name) => chooseCsvToSave(window, name));
  await window.loadURL(PAGE_URL);
}

registerPageScheme();
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(start);
