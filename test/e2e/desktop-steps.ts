/** What a user does outside the page. A test cannot drive the system's dialogs, so it stands in for them. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { electronExecutable } from './environment.ts';
import { type DesktopApp, electronArguments } from './launch-electron.ts';

const LAUNCH_TIMEOUT_MS = 30_000;

/** From now on, `heard` tells what the app asked of the system. */
export const listenToSystem = ({ main }: DesktopApp) =>
  main.evaluate(({ BrowserWindow, Notification, shell }) => {
    const heard = (globalThis.heard = {
      progress: [],
      notifications: [],
      shown: [],
      questions: [],
      dialogFolders: [],
    });
    const [window] = BrowserWindow.getAllWindows();
    const setProgressBar = window.setProgressBar.bind(window);
    window.setProgressBar = (share) => heard.progress.push(share) && setProgressBar(share);
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      heard.notifications.push(this.title);
    };
    shell.showItemInFolder = (path) => heard.shown.push(path);
  });

export const heard = ({ main }: DesktopApp) => main.evaluate(() => globalThis.heard);

export const setInFront = ({ main }: DesktopApp, isInFront: boolean) =>
  main.evaluate(({ BrowserWindow }, isInFront) => {
    BrowserWindow.getAllWindows()[0].isFocused = () => isInFront;
  }, isInFront);

export const answerWith = ({ main }: DesktopApp, button: string) =>
  main.evaluate(({ dialog }, button) => {
    dialog.showMessageBox = async (_window, { message, buttons }) => {
      globalThis.heard.questions.push(message);
      return { response: buttons.indexOf(button) };
    };
  }, button);

export const chooseInDialog = ({ main }: DesktopApp, path: string) =>
  main.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async (_window, { defaultPath }) => {
      globalThis.heard.dialogFolders.push(defaultPath);
      return { canceled: false, filePaths: [path] };
    };
  }, path);

/** By its label or its shortcut. */
export const useMenu = ({ main }: DesktopApp, name: string) =>
  main.evaluate(({ Menu }, name) => {
    const itemsOf = (menu) => (menu?.items ?? []).flatMap((item) => [item, ...itemsOf(item.submenu)]);
    itemsOf(Menu.getApplicationMenu())
      .find(({ label, accelerator }) => accelerator === name || label.replace(/&(.)/g, '$1') === name)
      .click();
  }, name);

export const closeWindow = ({ main }: DesktopApp) =>
  main.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()));

export const processId = ({ main }: DesktopApp, name: string): Promise<number | undefined> =>
  main.evaluate(({ app }, name) => app.getAppMetrics().find((found) => found.name === name)?.pid, name);

/** Resolves when that launch has exited, and fails unless it did so without an error. */
export function launchAgain({ folder }: DesktopApp, ...args: string[]) {
  // Chromium refuses to run as root with its sandbox.
  const all = [...electronArguments(folder), '--no-sandbox', ...args];
  return promisify(execFile)(electronExecutable(), all, { cwd: folder, timeout: LAUNCH_TIMEOUT_MS });
}

/** With real paths, as a file manager drops them. */
export async function drop({ page }: DesktopApp, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
}
