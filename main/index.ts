import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app } from 'electron';
import { defaultWorkspaceDirectory } from '../app/store/location.ts';
import { connectEngines } from './connect-engines.ts';
import { connectFileDialogs } from './file-dialog.ts';
import { lockDown } from './lock-down.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page-protocol.ts';
import { connectSecrets } from './secrets/connect-secrets.ts';
import { SecretStore } from './secrets/secret-store.ts';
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
  connectFileDialogs(window);
  await window.loadURL(PAGE_URL);
}

registerPageScheme();
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(start);
