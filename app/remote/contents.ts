/** What is done to downloaded bytes before they count as a copy. */
import { createReadStream, createWriteStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { UserError } from '../common/errors.ts';
import { FREE_EXPANSION_BYTES, MOST_EXPANSION } from './limits.ts';

const SNIFFED_BYTES = 1024;
const PAGE_START = /^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype\s+html|html|head|body)[\s>]/is;

/** By its bytes, since servers also call data `text/html`. */
export async function refuseWebPage(label: string, path: string): Promise<void> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(SNIFFED_BYTES)).finally(() => file.close());
  if (!PAGE_START.test(buffer.toString('utf8', 0, bytesRead))) return;
  throw new UserError(
    `${label} is a web page, not data. It may be a preview or a sign-in page: give the direct ("raw" or "download") link.`,
  );
}

export async function gunzipFile(
  label: string,
  from: string,
  to: string,
  signal: AbortSignal,
): Promise<void> {
  let allowance = Math.max((await stat(from)).size * MOST_EXPANSION, FREE_EXPANSION_BYTES);
  async function* limit(pieces: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    for await (const piece of pieces) {
      allowance -= piece.length;
      if (allowance < 0)
        throw new UserError(`${label} unpacks to more than ${MOST_EXPANSION} times its size.`);
      yield piece;
    }
  }
  try {
    await pipeline(createReadStream(from), createGunzip(), limit, createWriteStream(to), { signal });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_')
      ? new UserError(`${label} is sent as gzip, but is damaged: ${message}.`)
      : error;
  }
}
