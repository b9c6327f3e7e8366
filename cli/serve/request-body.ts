import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.ts';

/** Requests hold names and options, never data. */
const MAX_BODY_BYTES = 1024 * 1024;

/** An empty body stands for a request without options. */
export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const parts: Buffer[] = [];
  let bytes = 0;
  // Reading on past the limit, and keeping none of it, lets the sender get as far as the refusal.
  for await (const part of request as AsyncIterable<Buffer>) {
    bytes += part.length;
    if (bytes <= MAX_BODY_BYTES) parts.push(part);
  }
  if (bytes > MAX_BODY_BYTES) throw new Refusal(413, 'The request is larger than 1 MiB.');
  try {
    return bytes === 0 ? {} : JSON.parse(Buffer.concat(parts).toString());
  } catch {
    throw new Refusal(400, 'The request is not valid JSON.');
  }
}
