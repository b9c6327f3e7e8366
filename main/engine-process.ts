/** The entry of a utility process: one engine, behind the parent port. */
import type { Api, ClientMessage } from '../app/api.ts';
import { openEngine } from '../app/engine/engine.ts';
import { MessageServer } from '../app/engine/message-server.ts';
import { Outbox } from '../cli/serve/outbox.ts';
import { Log } from './log.ts';
import { REST_AFTER_WINDOW_MS } from './thresholds.ts';

const [workspace, logPath] = process.argv.slice(2);
new Log(logPath).watchProcess('a utility process');

let engine: Api | undefined;
let resting: NodeJS.Timeout | undefined;

// Opened within a call, so that the page hears why a workspace cannot be opened.
const api: Api = { call: (...parameters) => (engine ??= openEngine(workspace)).call(...parameters) };

const outbox: Outbox = new Outbox((message) => {
  process.parentPort.postMessage(message);
  if (message.type !== 'event' || message.event.type !== 'window') return;
  outbox.pause();
  clearTimeout(resting);
  resting = setTimeout(() => outbox.resume(), REST_AFTER_WINDOW_MS);
});
const server = new MessageServer(api, (message) => outbox.push(message));
// Inside this listener, Electron 25 takes a call that fails at once for an unhandled rejection.
process.parentPort.on('message', ({ data }) => setImmediate(() => server.receive(data as ClientMessage)));
