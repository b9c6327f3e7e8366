import type { BrowserWindow } from 'electron';
import { z } from 'zod';
import type { Method } from '../../app/api.ts';
import { CHANNELS } from '../../preload/bridge.ts';
import type { Documents } from '../opening/documents.ts';
import type { Engines } from '../engines/engines.ts';
import type { Log } from '../log.ts';
import { connectSecrets } from '../secrets/connect-secrets.ts';
import { handleFromPage } from './trusted-ipc.ts';

/** Only the envelope: the engine validates the method and the request. */
const clientMessage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('call'),
    id: z.int().positive(),
    method: z.custom<Method>((method) => typeof method === 'string'),
    request: z.unknown(),
  }),
  z.object({ type: z.literal('cancel'), id: z.int() }),
]);
const bug = z.strictObject({ message: z.string(), stack: z.string().optional() });

interface Served {
  /** Those of the workspace that is open now. */
  engines: () => Engines;
  documents: Documents;
  log: Log;
  showLogs: () => void;
}

export function answerPage(window: BrowserWindow, { engines, documents, log, showLogs }: Served): void {
  handleFromPage(window, CHANNELS.toEngine, clientMessage, (message) => engines().receive(message));
  handleFromPage(window, CHANNELS.restartEngines, z.undefined(), () => engines().resume());
  handleFromPage(window, CHANNELS.openFiles, z.array(z.string().min(1)), (paths) => documents.open(paths));
  handleFromPage(window, CHANNELS.showLogs, z.undefined(), showLogs);
  handleFromPage(window, CHANNELS.logBug, bug, (found) => log.writeBug('the page', found));
  connectSecrets(window, () => engines().secrets);

  // Nobody is left to see or stop the work of a page that is gone, or to press its "Restart it".
  function startAfresh(): void {
    engines().cancelAll();
    engines().resume();
  }
  window.webContents.on('did-navigate', startAfresh).on('render-process-gone', startAfresh);
}
