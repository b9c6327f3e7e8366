import type { BrowserWindow } from 'electron';
import { z } from 'zod';
import { CHANNELS } from '../../preload/bridge.ts';
import type { DesktopCommand, DesktopNotice } from '../../preload/commands.ts';
import { handleFromPage } from './trusted-ipc.ts';

const screenNames = z.array(z.string().regex(/^[\w ]{1,30}$/)).max(9);

/** Sends commands to the page, and holds them back while no page is listening. */
export class PageLink {
  /** As the page last listed them. */
  screens: string[] = [];

  readonly #window: BrowserWindow;
  readonly #waiting: DesktopCommand[] = [];
  #isListening = false;

  constructor(window: BrowserWindow, onListening: () => void) {
    this.#window = window;
    const holdBack = (): void => void (this.#isListening = false);
    window.webContents.on('did-navigate', holdBack).on('render-process-gone', holdBack);
    handleFromPage(window, CHANNELS.listen, screenNames, (screens) => {
      this.screens = screens;
      this.#isListening = true;
      onListening();
      for (const command of this.#waiting.splice(0)) this.send(command);
    });
  }

  send(command: DesktopCommand): void {
    if (this.#window.isDestroyed()) return;
    if (this.#isListening) this.#window.webContents.send(CHANNELS.command, command);
    else this.#waiting.push(command);
  }

  tell(notice: DesktopNotice): void {
    this.send({ type: 'notice', notice });
  }

  /** What is sent from now on is for the new page. */
  reload(): void {
    if (this.#window.isDestroyed()) return;
    this.#isListening = false;
    this.#window.webContents.reload();
  }
}
