import type { ServerResponse } from 'node:http';
import type { Api, EngineMessage, Method } from '../../app/api.ts';
import { MessageServer } from '../../app/engine/message-server.ts';
import { AnswerStream } from './answer-stream.ts';

/** A page's name for itself, and its own id for the call. */
export interface Caller {
  page: string;
  id: number;
}

/**
 * Answers each call in the response to the request that made it. A browser opens only six connections
 * to a server, so the calls of one page share a response for as long as any of them runs.
 */
export class HttpCalls {
  readonly #server: MessageServer;
  readonly #streamOfCall = new Map<number, AnswerStream>();
  readonly #streamOfPage = new Map<string, AnswerStream>();
  #lastId = 0;

  constructor(api: Api) {
    this.#server = new MessageServer(api, (message) => this.#answer(message));
  }

  start(method: Method, request: unknown, response: ServerResponse, caller: Caller | null): void {
    const id = ++this.#lastId;
    response.setHeader('Riparian-Call', id);
    let stream = caller && this.#streamOfPage.get(caller.page);
    if (stream?.isOpen) response.writeHead(202).end();
    else stream = this.#openStream(response, caller?.page);
    stream.calls.set(id, caller?.id ?? id);
    this.#streamOfCall.set(id, stream);
    this.#server.receive({ type: 'call', id, method, request });
  }

  cancel(id: number): void {
    this.#server.receive({ type: 'cancel', id });
  }

  #openStream(response: ServerResponse, page: string | undefined): AnswerStream {
    const stream = new AnswerStream(response);
    if (page !== undefined) this.#streamOfPage.set(page, stream);
    response.on('close', () => {
      if (page !== undefined && this.#streamOfPage.get(page) === stream) this.#streamOfPage.delete(page);
      for (const id of stream.calls.keys()) this.cancel(id);
    });
    return stream;
  }

  #answer(message: EngineMessage): void {
    this.#streamOfCall.get(message.id)?.send(message);
    if (message.type !== 'event') this.#streamOfCall.delete(message.id);
  }
}
