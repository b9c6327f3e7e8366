import { ipcMain, type BrowserWindow } from 'electron';
import type { z } from 'zod';
import { PAGE_URL } from './page-protocol.ts';

/** The only way in from a page: the sender must be the window's own top frame, showing our page. */
export function handleFromPage<T>(
  window: BrowserWindow,
  channel: string,
  schema: z.ZodType<T>,
  handler: (argument: T) => unknown,
): void {
  ipcMain.handle(channel, ({ senderFrame }, argument: unknown) => {
    if (senderFrame !== window.webContents.mainFrame || !senderFrame.url.startsWith(PAGE_URL)) {
      throw new Error('Only the page of Riparian may use this channel.');
    }
    return handler(schema.parse(argument));
  });
}
