import type { EngineMessage, Method, RequestOf } from '../../app/api.ts';
import { HttpTransport } from './http-transport.ts';
import { claimToken } from './token.ts';
import { desktop, type Transport } from './transport.ts';

type Listener = (message: EngineMessage) => void;

const transport: Transport = desktop ?? new HttpTransport(claimToken());
const listeners = new Map<number, Listener>();

// Counting from the clock keeps late answers to the page before a reload apart from ours.
let lastId = Date.now() * 1000;

transport.onMessage((message) => {
  const listener = listeners.get(message.id);
  if (message.type !== 'event') listeners.delete(message.id);
  listener?.(message);
});

/** Returns the function that asks the engine to cancel the call. */
export function startCall<M extends Method>(
  method: M,
  request: RequestOf<M>,
  listener: Listener,
): () => void {
  const id = ++lastId;
  listeners.set(id, listener);
  transport.send({ type: 'call', id, method, request });
  return () => transport.send({ type: 'cancel', id });
}
