/** Its fuses close Node's inspector, which Playwright's `_electron` needs, so only the page is driven. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { makeScratchFolder, removeFolder, watchPage } from '../e2e/running-app.ts';

const NOBODY = { uid: 65_534, gid: 65_534 };

/** Chromium's sandbox refuses root, so root hands the folder, and its display, to a user without rights. */
function ordinaryUser(folder: string) {
  if (process.getuid?.() !== 0) return { env: process.env };
  const env = { ...process.env, HOME: folder, XAUTHORITY: join(folder, 'xauthority') };
  if (process.env.XAUTHORITY) copyFileSync(process.env.XAUTHORITY, env.XAUTHORITY);
  for (const name of ['.', ...readdirSync(folder)]) chownSync(join(folder, name), NOBODY.uid, NOBODY.gid);
  return { ...NOBODY, env };
}

export interface InstalledApp {
  page: Page;
  folder: string;
  problems: string[];
  close(): Promise<void>;
}

/** Starts the app in a scratch folder. `prepare` may put files there, and returns more arguments. */
export async function launchInstalled(
  executable: string,
  prepare: (folder: string) => string[] = () => [],
): Promise<InstalledApp> {
  const folder = makeScratchFolder();
  const args = [
    '--remote-debugging-port=0',
    `--user-data-dir=${join(folder, 'profile')}`,
    '--password-store=basic',
    '--use-mock-keychain',
    `--workspace=${join(folder, 'workspace')}`,
    ...prepare(folder),
  ];
  const child = spawn(executable, args, {
    ...ordinaryUser(folder),
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  let log = '';
  child.stderr.on('data', (part) => (log += part));

  async function close() {
    // A gentler signal could be met with the question before quitting.
    child.kill('SIGKILL');
    await exited;
    child.stderr.destroy();
    removeFolder(folder);
  }

  try {
    const address = await new Promise<string>((resolve, reject) => {
      child.stderr.on('data', () => {
        const match = /DevTools listening on (ws:\S+)\s/.exec(log);
        if (match) resolve(match[1]);
      });
      exited.then(() => reject(new Error(`The app ended early.\n${log}`)), reject);
    });
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    return { page, folder, problems: watchPage(page), close };
  } catch (error) {
    await close();
    throw error;
  }
}

let lastId = 0;

/** Calls the engine as the page does, for steps that would open one of the system's dialogs. */
export function call(page: Page, method: string, request: object) {
  return page.evaluate(
    (message) =>
      new Promise((resolve, reject) => {
        window.riparian.onMessage(({ id, type, result, failure }) => {
          if (id !== message.id || type === 'event') return;
          if (type === 'result') resolve(result);
          else reject(new Error(failure.message));
        });
        window.riparian.send(message);
      }),
    { type: 'call', id: ++lastId, method, request },
  );
}
