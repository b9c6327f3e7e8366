import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { builtFolder, chromiumExecutable } from './environment.ts';
import { makeScratchFolder, removeFolder, watchPage, type RunningApp } from './running-app.ts';
import { acceptPreview, confirm, press, typePath } from './steps.ts';

const OFFLINE_SWITCHES = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];

async function startServe(workspace: string) {
  const command = [
    join(builtFolder(), 'main/cli.cjs'),
    'serve',
    '--port',
    '0',
    '--workspace',
    workspace,
    '--json',
  ];
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'close');
  let [output, errors] = ['', ''];
  child.stderr.on('data', (part) => (errors += part));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (part) => {
      output += part;
      if (output.endsWith('}\n')) resolve(JSON.parse(output).url);
    });
    exited.then(() => reject(new Error(`"riparian serve" ended early.\n${errors}`)), reject);
  });
  return {
    url,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Starts the built `riparian serve`, and opens its link in Chromium. */
export async function launchBrowser(): Promise<RunningApp & { url: string; stopServer(): Promise<void> }> {
  const browser = await chromium.launch({ executablePath: chromiumExecutable(), args: OFFLINE_SWITCHES });
  const folder = makeScratchFolder();
  const server = await startServe(join(folder, 'workspace')).catch(async (error) => {
    await browser.close();
    throw error;
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const problems = watchPage(page);
  await page.goto(server.url);
  const chooseFile = (button: string, path: string) => press(page, button).then(() => typePath(page, path));

  return {
    page,
    folder,
    problems,
    url: server.url,
    stopServer: server.stop,
    chooseFile,
    openFile: (button, path) => chooseFile(button, path).then(() => acceptPreview(page, path)),
    async saveFile(button, path) {
      await press(page, button);
      await page.getByRole('button', { name: 'Parent folder' }).waitFor();
      await page.getByRole('dialog', { name: /^Save/ }).getByLabel('Name').fill(path);
      await confirm(page, 'Save');
    },
    async close() {
      await browser.close();
      await server.stop();
      removeFolder(folder);
    },
  };
}
