import type { BrowserWindow } from 'electron';
import { z } from 'zod';
import type { EngineMessage, Method } from '../app/api.ts';
import { CHANNELS } from '../preload/bridge.ts';
import { EngineHost } from './engine-host.ts';
import { handleFromPage } from './trusted-ipc.ts';

/** Only the envelope: the engine validates the method and the request. */
const clientMessage = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), id: z.int(), method: z.custom<Method>(), request: z.unknown() }),
  z.object({ type: z.literal('cancel'), id: z.int() }),
]);

/** Live scoring has a process of its own, so that training can neither stall it nor take it down. */
export function connectEngines(window: BrowserWindow, script: string, workspace: string): void {
  function onMessage(message: EngineMessage): void {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.fromEngine, message);
  }
  const batch = new EngineHost({ name: 'Riparian engine', script, workspace, onMessage });
  const live = new EngineHost({ name: 'Riparian live scoring', script, workspace, onMessage });
  const hosts = [batch, live];

  handleFromPage(window, CHANNELS.toEngine, clientMessage, (message) => {
    if (message.type === 'call') (message.method === 'monitor' ? live : batch).send(message);
    else for (const host of hosts) host.send(message);
  });
  // After a reload nobody is left to see or stop the old page's work.
  window.webContents.on('did-navigate', () => hosts.forEach((host) => host.cancelAll()));
}
