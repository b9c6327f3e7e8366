import { app, type BrowserWindow, dialog } from 'electron';
import { DeathCount } from '../death-count.ts';
import type { Log } from '../log.ts';
import type { PageLink } from './page-link.ts';

const RELOADED =
  'The window stopped unexpectedly and was reloaded. Work in progress was stopped; finished work is safe.';

async function wantsAnotherTry(window: BrowserWindow, log: Log): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window keeps stopping.',
    detail: `Finished work is safe. The log is ${log.path}.`,
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
    noLink: true,
  });
  return response === 0;
}

export function revivePageOnDeath(window: BrowserWindow, page: PageLink, log: Log): void {
  const deaths = new DeathCount();
  async function revive(): Promise<void> {
    if (window.isDestroyed()) return;
    if (!deaths.add() && !(await wantsAnotherTry(window, log))) return app.quit();
    page.reload();
    page.tell({ message: RELOADED, cause: 'death' });
  }
  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    log.write(`The page is gone: ${reason}, code ${exitCode}`);
    // Not from within the event, while Chromium is still clearing the dead page away.
    setImmediate(() => void revive());
  });
}
