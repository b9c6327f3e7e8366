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

/** Talks to `riparian serve`: one request for each call. Calls that overlap are answered in one response. */
export class HttpTransport implements Transport {
  readonly #headers: Record<string, string>;
  readonly #page = crypto.randomUUID();
  /** Of the unanswered calls. */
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
      headers: { ...this.#headers, 'Riparian-Caller': `${this.#page}/${id}` },
      body: JSON.stringify(request),
    });
    this.#responses.set(id, pending);
    const response = await pending;
    if (!response.ok || response.body === null) return this.#fail(id, (await response.json()).error);
    try {
      // The body is empty if the call joined a response that was already open.
      for await (const line of linesOf(response.body)) this.#deliver(JSON.parse(line));
    } catch {
      for (const unanswered of this.#responses.keys()) this.#fail(unanswered, UNREACHABLE);
    }
  }

  async #cancel(id: number): Promise<void> {
    const serverId = (await this.#responses.get(id))?.headers.get('Riparian-Call');
    if (serverId) await fetch(`/api/calls/${serverId}`, { method: 'DELETE', headers: this.#headers });
  }

  #deliver(message: EngineMessage): void {
    if (message.type !== 'event') this.#responses.delete(message.id);
    this.#listener?.(message);
  }

  #fail(id: number, message: string): void {
    this.#deliver({ type: 'failure', id, failure: { kind: 'user', message } });
  }
}
