import { once } from 'node:events';
import { join } from 'node:path';
import { _electron, errors, type JSHandle } from 'playwright-core';
import { electronExecutable } from './environment.ts';
import { makeScratchFolder, removeFolder, watchPage, type RunningApp } from './running-app.ts';
import { stageApp } from './stage-app.ts';
import { acceptPreview, press } from './steps.ts';

const ATTACH_TIMEOUT_MS = 30_000;

/** On a busy machine Playwright now and then never finishes attaching to a new window, so it gets a second try. */
async function attach(options: Parameters<typeof _electron.launch>[0]) {
  const launch = () => _electron.launch({ ...options, timeout: ATTACH_TIMEOUT_MS });
  return launch().catch((error) => (error instanceof errors.TimeoutError ? launch() : Promise.reject(error)));
}

export type DesktopApp = RunningApp & { main: JSHandle; exited: Promise<unknown> };

/** For the app staged in `folder`. Its own profile also keeps its single instance apart from others. */
export const electronArguments = (folder: string) => [
  join(folder, 'app'),
  `--user-data-dir=${join(folder, 'profile')}`,
  // Keeps the tests out of the keyring of whoever runs them.
  '--password-store=basic',
];

/** Starts a staged copy of the built app. `main` is the `electron` module of its main process. */
export function launchElectron(): Promise<DesktopApp> {
  const folder = makeScratchFolder();
  stageApp(join(folder, 'app'));
  return launchStaged(folder, ['--workspace', join(folder, 'workspace')]);
}

export async function launchStaged(folder: string, args: string[], env = process.env): Promise<DesktopApp> {
  const executablePath = electronExecutable();
  const electron = await attach({ executablePath, args: [...electronArguments(folder), ...args], env });
  const exited = once(electron.process(), 'exit');
  const page = await electron.firstWindow();
  // Playwright finds the module through a function that Node 18 lacks, and so cannot quit there either.
  const main = await electron.evaluateHandle((found) =>
    found.app ? found : process.mainModule.require('electron'),
  );

  // Keeps the tests' notifications off the desktop of whoever runs them.
  await main.evaluate(({ Notification }) => void (Notification.isSupported = () => false));

  async function chooseFile(button: string, path: string) {
    // A test cannot drive the system's dialog, so it answers in its place.
    await main.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    }, path);
    await press(page, button);
  }

  return {
    main,
    exited,
    page,
    folder,
    problems: watchPage(page),
    chooseFile,
    openFile: (button, path) => chooseFile(button, path).then(() => acceptPreview(page, path)),
    async saveFile(button, path) {
      await main.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await press(page, button);
    },
    async close() {
      await main.evaluate(({ app, dialog }) => {
        // "Stop and Quit", if the test has left work under way.
        dialog.showMessageBox = async () => ({ response: 0 });
        setImmediate(() => app.quit());
      });
      await electron.close();
      removeFolder(folder);
    },
  };
}
