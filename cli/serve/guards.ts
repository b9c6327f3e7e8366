import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.ts';

/** Any port, because an SSH tunnel may listen on another one than the server does. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** Host stops DNS rebinding, and Origin stops other pages in the same browser. */
export function checkHostAndOrigin({ headers: { host = '', origin } }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'Riparian answers only at 127.0.0.1 or localhost.');
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, 'Riparian answers only its own page.');
  }
}

/** Digests have one length, which the constant-time comparison needs. */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function checkToken({ headers: { authorization = '' } }: IncomingMessage, token: string): void {
  if (!timingSafeEqual(digest(authorization), digest(`Bearer ${token}`))) {
    throw new Refusal(
      401,
      'The token is missing or out of date. Open the link that "riparian serve" printed.',
    );
  }
}
