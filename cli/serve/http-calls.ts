import type { ServerResponse } from 'node:http';
import type { Api, EngineMessage, Method } from '../../app/api.ts';
import { MessageServer } from '../../app/engine/message-server.ts';

/** A reader this far behind has stalled, and is dropped before it can fill the server's memory. */
const MAX_UNREAD_BYTES = 64 * 1024 * 1024;

/** Carries each call's messages as JSON lines, in the response to the request that made it. */
export class HttpCalls {
  readonly #server: MessageServer;
  readonly #responses = new Map<number, ServerResponse>();
  #lastId = 0;

  constructor(api: Api) {
    this.#server = new MessageServer(api, (message) => this.#write(message));
  }

  start(method: Method, request: unknown, response: ServerResponse): void {
    const id = ++this.#lastId;
    this.#responses.set(id, response);
    response.on('close', () => {
      this.#responses.delete(id);
      this.cancel(id);
    });
    response.writeHead(200, { 'Content-Type': 'application/x-ndjson', 'Riparian-Call': id });
    response.flushHeaders();
    this.#server.receive({ type: 'call', id, method, request });
  }

  cancel(id: number): void {
    this.#server.receive({ type: 'cancel', id });
  }

  #write(message: EngineMessage): void {
    const response = this.#responses.get(message.id);
    if (response === undefined || response.writableEnded) return;
    if (response.writableLength > MAX_UNREAD_BYTES) {
      response.destroy();
      return;
    }
    response.write(`${JSON.stringify(message)}\n`);
    if (message.type !== 'event') response.end();
  }
}
