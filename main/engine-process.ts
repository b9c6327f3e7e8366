/** The entry of a utility process: one engine, behind the parent port. */
import type { Api, ClientMessage } from '../app/api.ts';
import { openEngine } from '../app/engine/engine.ts';
import { MessageServer } from '../app/engine/message-server.ts';

const workspace = process.argv[2];
let engine: Api | undefined;

// Opened within a call, so that the page hears why a workspace cannot be opened.
const api: Api = { call: (...parameters) => (engine ??= openEngine(workspace)).call(...parameters) };

const server = new MessageServer(api, (message) => process.parentPort.postMessage(message));
// Inside this listener, Electron 25 takes a call that fails at once for an unhandled rejection, and exits.
process.parentPort.on('message', ({ data }) => setImmediate(() => server.receive(data as ClientMessage)));
