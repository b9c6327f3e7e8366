import type { ServerResponse } from 'node:http';
import type { EngineMessage } from '../../app/api.ts';
import { Outbox } from './outbox.ts';

/** A reader this far behind gets only the latest events, until it has caught up. */
const BEHIND_BYTES = 1024 * 1024;
/** Results cannot be thinned out. A reader that keeps asking for them without reading is dropped. */
const MAX_UNREAD_BYTES = 64 * 1024 * 1024;

/** A response that carries the messages of one or more calls as JSON lines, and ends with the last call. */
export class AnswerStream {
  /** By the server's id of each unanswered call, the id that the reader knows it by. */
  readonly calls = new Map<number, number>();
  readonly #response: ServerResponse;
  readonly #outbox = new Outbox((message) => this.#write(message));

  constructor(response: ServerResponse) {
    this.#response = response;
    response.on('drain', () => this.#outbox.resume());
    response.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).flushHeaders();
  }

  get isOpen(): boolean {
    return !this.#response.writableEnded && !this.#response.destroyed;
  }

  send(message: EngineMessage): void {
    if (this.isOpen) this.#outbox.push(message);
    if (message.type === 'event') return;
    this.calls.delete(message.id);
    if (this.calls.size === 0) this.#response.end();
  }

  #write(message: EngineMessage): void {
    const response = this.#response;
    if (response.writableLength > MAX_UNREAD_BYTES) {
      response.destroy();
      return;
    }
    response.write(`${JSON.stringify({ ...message, id: this.calls.get(message.id) })}\n`);
    if (response.writableLength > BEHIND_BYTES) this.#outbox.pause();
  }
}
