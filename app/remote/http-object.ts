import { unescape } from 'node:querystring';
import type { Readable } from 'node:stream';
import { type GaxiosResponse, request } from 'gaxios';
import { UserError } from '../common/errors.ts';
import { StatusError } from './failures.ts';
import { readHeaders } from './http-headers.ts';
import { MOST_REDIRECTS } from './limits.ts';
import { safeBaseName, withoutSecrets } from './location.ts';
import type { RemoteObject, Transfer } from './types.ts';

const REDIRECTS = [301, 302, 303, 307, 308];

export const WHEN_HTTP_DENIED = 'The link may have expired, or need a sign-in';

function parseUrl(address: string, base?: URL): URL {
  try {
    return new URL(address, base);
  } catch {
    throw new UserError(`${withoutSecrets(address)} is not a valid address.`);
  }
}

/** A password in the address goes only to the origin that it was given for. */
function get(url: URL, first: URL, from: number, signal: AbortSignal): Promise<GaxiosResponse<Readable>> {
  // What a server packs on the fly has no length, and cannot be resumed.
  const headers = new Headers({ 'accept-encoding': 'identity', 'user-agent': 'riparian' });
  if (from > 0) headers.set('range', `bytes=${from}-`);
  if (first.username && url.origin === first.origin) {
    const login = Buffer.from(unescape(`${first.username}:${first.password}`));
    headers.set('authorization', `Basic ${login.toString('base64')}`);
  }
  // `compress` is an option of node-fetch, which would otherwise unpack bytes before they are counted.
  const asSent = { responseType: 'stream', redirect: 'manual', compress: false } as const;
  const address = url.origin + url.pathname + url.search;
  return request<Readable>({ ...asSent, url: address, headers, signal, validateStatus: () => true });
}

async function open(first: URL, label: string, from: number, signal: AbortSignal): Promise<Transfer> {
  let url = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const { status, headers, data: body } = await get(url, first, from, signal);
    // An abort also fails the bodies that nobody reads.
    body.on?.('error', () => undefined);
    if (status === 200 || status === 206) return { ...readHeaders(label, status, headers), body };
    const target = headers.get('location');
    if (!REDIRECTS.includes(status) || !target) throw new StatusError(status, headers);

    const next = parseUrl(target, url);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol) {
      throw new UserError(
        `Cannot download ${label}: it redirects to ${withoutSecrets(next.href)}, which is not secure.`,
      );
    }
    url = next;
  }
  throw new UserError(`Cannot download ${label}: it redirects more than ${MOST_REDIRECTS} times.`);
}

export function httpObject(location: string): RemoteObject {
  const url = parseUrl(location);
  const label = withoutSecrets(location);
  return {
    address: url.href,
    label,
    baseName: safeBaseName(unescape(url.pathname)),
    listed: null,
    open: (from, signal) => open(url, label, from, signal),
  };
}
