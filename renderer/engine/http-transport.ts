import type { ClientMessage, EngineMessage, Method } from '../../app/api.ts';
import type { Transport } from './transport.ts';

const UNREACHABLE =
  'Riparian cannot be reached. Check that "riparian serve" and any SSH tunnel are still running.';

async function* linesOf(body: ReadableStream<BufferSource>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (unfinished + part.value).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

/** Talks to `riparian serve`: one request for each call, answered with lines of JSON. */
export class HttpTransport implements Transport {
  readonly #headers: HeadersInit;
  readonly #responses = new Map<number, Promise<Response>>();
  #listener?: (message: EngineMessage) => void;

  constructor(token: string) {
    this.#headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
  }

  onMessage(listener: (message: EngineMessage) => void): void {
    this.#listener = listener;
  }

  send(message: ClientMessage): void {
    const { id } = message;
    const sent = message.type === 'call' ? this.#call(id, message.method, message.request) : this.#cancel(id);
    sent.catch(() => this.#fail(id, UNREACHABLE));
  }

  async #call(id: number, method: Method, request: unknown): Promise<void> {
    const pending = fetch(`/api/${method}`, {
      method: 'POST',
      headers: this.#headers,
      body: JSON.stringify(request),
    });
    this.#responses.set(id, pending);
    try {
      const response = await pending;
      if (!response.ok || response.body === null) return this.#fail(id, (await response.json()).error);
      // The server numbers calls across all its clients, so its id gives way to ours.
      for await (const line of linesOf(response.body)) this.#listener?.({ ...JSON.parse(line), id });
    } finally {
      this.#responses.delete(id);
    }
  }

  async #cancel(id: number): Promise<void> {
    const serverId = (await this.#responses.get(id))?.headers.get('Riparian-Call');
    if (serverId) await fetch(`/api/calls/${serverId}`, { method: 'DELETE', headers: this.#headers });
  }

  #fail(id: number, message: string): void {
    this.#listener?.({ type: 'failure', id, failure: { kind: 'user', message } });
  }
}
