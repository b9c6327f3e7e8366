import type { BrowserWindow } from 'electron';
import { z } from 'zod';
import type { EngineMessage, Method } from '../app/api.ts';
import { streamSchemas } from '../app/api/stream.ts';
import { CHANNELS } from '../preload/bridge.ts';
import { EngineHost } from './engine-host.ts';
import { addSecrets } from './secrets/add-secrets.ts';
import type { SecretStore } from './secrets/secret-store.ts';
import { handleFromPage } from './trusted-ipc.ts';

/** Only the envelope: the engine validates the method and the request. */
const clientMessage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('call'),
    id: z.int().positive(),
    method: z.custom<Method>(),
    request: z.unknown(),
  }),
  z.object({ type: z.literal('cancel'), id: z.int() }),
]);

/** Live scoring and the producer each have a process, so that no work can stall another or take it down. */
export function connectEngines(
  window: BrowserWindow,
  script: string,
  workspace: string,
  secrets: SecretStore,
): void {
  function onMessage(message: EngineMessage): void {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.fromEngine, message);
  }
  const hosts = ['Riparian engine', 'Riparian live scoring', 'Riparian producer'].map(
    (name) => new EngineHost({ name, script, workspace, onMessage }),
  );
  const [batch, live, producer] = hosts;
  const routes = new Map<Method, EngineHost>([
    ['monitor', live],
    ['learn', live],
    ['swapModel', live],
    ['produce', producer],
    ['pauseProducer', producer],
  ]);

  async function prepare(host: EngineHost, method: Method, request: unknown): Promise<unknown> {
    if (method === 'deleteConnection')
      await secrets.forget(streamSchemas.deleteConnection.parse(request).name);
    return addSecrets(request, secrets, () => host.ask('listConnections', {}));
  }

  handleFromPage(window, CHANNELS.toEngine, clientMessage, (message) => {
    if (message.type === 'cancel') return hosts.forEach((host) => host.cancel(message.id));
    const host = routes.get(message.method) ?? batch;
    return host.start(message.id, message.method, prepare(host, message.method, message.request));
  });
  // After a reload nobody is left to see or stop the old page's work.
  window.webContents.on('did-navigate', () => hosts.forEach((host) => host.cancelAll()));
}
