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

/** Starts a staged copy of the built app. `main` is the `electron` module of its main process. */
export async function launchElectron(): Promise<RunningApp & { main: JSHandle }> {
  const executablePath = electronExecutable();
  const folder = makeScratchFolder();
  const electron = await attach({
    executablePath,
    args: [
      stageApp(join(folder, 'app')),
      `--user-data-dir=${join(folder, 'profile')}`,
      // Keeps the tests out of the keyring of whoever runs them.
      '--password-store=basic',
      '--workspace',
      join(folder, 'workspace'),
    ],
  });
  const page = await electron.firstWindow();
  // Playwright finds the module through a function that Node 18 lacks, and so cannot quit there either.
  const main = await electron.evaluateHandle((found) =>
    found.app ? found : process.mainModule.require('electron'),
  );

  async function chooseFile(button: string, path: string) {
    // A test cannot drive the system's dialog, so it answers in its place.
    await main.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    }, path);
    await press(page, button);
  }

  return {
    main,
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
      await main.evaluate(({ app }) => void setImmediate(() => app.quit()));
      await electron.close();
      removeFolder(folder);
    },
  };
}
