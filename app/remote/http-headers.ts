/** What the headers of an answer say about the object. */
import { UserError } from '../common/errors.ts';
import { chooseChecksum } from './checksum.ts';
import type { Checksum, Transfer } from './types.ts';

/** Where the body starts, and the size of the whole object. */
export function readRange(status: number, headers: Headers): Pick<Transfer, 'from' | 'bytes'> {
  const [, from = 0, bytes] =
    status === 206
      ? (/^bytes (\d+)-\d+\/(\d+)?/.exec(headers.get('content-range') ?? '') ?? [])
      : [null, 0, headers.get('content-length')];
  return { from: Number(from), bytes: bytes ? Number(bytes) : null };
}

/** A weak tag, or a date within the second of the answer, may stay the same while the bytes change. */
function readVersion(headers: Headers, bytes: number | null): string | null {
  const [tag, modified, now] = ['etag', 'last-modified', 'date'].map((name) => headers.get(name) ?? '');
  const isTelling = /^(?!W\/)./.test(tag) || Date.parse(modified) < Date.parse(now);
  return isTelling ? JSON.stringify([tag, modified, bytes, headers.get('content-encoding')]) : null;
}

function readChecksum(status: number, headers: Headers, encoding: string): Checksum | null {
  // Cloud Storage may unpack an object on the way, and still sends the checksums of what it stores.
  if ((headers.get('x-goog-stored-content-encoding') ?? encoding) !== encoding) return null;
  const digests = ['repr-digest', 'digest', 'x-goog-hash'].map((name) => headers.get(name)).join(',');
  const digest = (name: string): string | undefined =>
    new RegExp(`(?:^|[ ,])${name}=:?([\\w+/]+=*)`, 'i').exec(digests)?.[1];
  // Content-MD5 covers only the body at hand.
  const md5 = digest('md5') ?? headers.get(status === 206 ? 'x-ms-blob-content-md5' : 'content-md5');
  return chooseChecksum({
    sha256: digest('sha-256'),
    md5: md5 && /^[0-9a-f]{32}$/i.test(md5) ? Buffer.from(md5, 'hex').toString('base64') : md5,
    crc32c: digest('crc32c'),
  });
}

export function readHeaders(label: string, status: number, headers: Headers): Omit<Transfer, 'body'> {
  const encoding = headers.get('content-encoding')?.toLowerCase() || 'identity';
  if (/\b(br|zstd|deflate|compress)\b/.test(encoding)) {
    throw new UserError(
      `Cannot download ${label}: it is sent as "${encoding}", and only gzip can be unpacked.`,
    );
  }
  const range = readRange(status, headers);
  return {
    ...range,
    version: readVersion(headers, range.bytes),
    checksum: readChecksum(status, headers, encoding),
    isGzipped: /\bgzip\b/.test(encoding),
  };
}
