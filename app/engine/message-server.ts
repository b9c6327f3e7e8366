import type { Api, ClientMessage, EngineMessage, Method, RequestOf } from '../api.ts';
import { toFailure } from '../common/errors.ts';

/**
 * The engine's end of every transport. Each call is answered with any number of events, and then
 * exactly one result or failure, even after a cancel.
 */
export class MessageServer {
  readonly #api: Api;
  readonly #send: (message: EngineMessage) => void;
  readonly #running = new Map<number, AbortController>();

  constructor(api: Api, send: (message: EngineMessage) => void) {
    this.#api = api;
    this.#send = send;
  }

  receive(message: ClientMessage): void {
    if (message.type === 'cancel') this.#running.get(message.id)?.abort();
    else void this.#answer(message.id, message.method, message.request);
  }

  async #answer(id: number, method: Method, request: unknown): Promise<void> {
    const controller = new AbortController();
    this.#running.set(id, controller);
    try {
      // The engine validates the method and the request.
      const result = await this.#api.call(method, request as RequestOf<Method>, {
        signal: controller.signal,
        onEvent: (event) => this.#send({ type: 'event', id, event }),
      });
      this.#send({ type: 'result', id, result });
    } catch (error) {
      this.#send({ type: 'failure', id, failure: toFailure(error) });
    } finally {
      this.#running.delete(id);
    }
  }
}
