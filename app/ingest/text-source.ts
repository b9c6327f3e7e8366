import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { bytesOf } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { type ByteSource, openByteSource, piecesOf, readerOf, readUpTo } from './byte-source.ts';
import { guessEncoding, markedEncoding, UTF8 } from './encodings.ts';
import type { InputFile } from './layout.ts';
import { ENCODING_WINDOW_BYTES } from './thresholds.ts';

/** The text of a file as UTF-8, without a byte-order mark. */
export interface TextSource extends ByteSource {
  /** UTF-8 for as long as the text has been ASCII. */
  encoding(): string;
}

const MARK_WINDOW_BYTES = 4096;
const LONGEST_CHARACTER = 4;

/**
 * Without a given or marked encoding, the choice waits for the first byte outside ASCII, however far in
 * that is: up to there, UTF-8 and the code pages agree.
 */
export async function openTextSource(
  file: InputFile,
  given: string | undefined,
  onGuess: (encoding: string) => void,
): Promise<TextSource> {
  if (given !== undefined && !iconv.encodingExists(given)) {
    throw new UserError(
      `"${given}" is not a known encoding. Give one such as utf-8, utf-16le or windows-1252.`,
    );
  }
  const source = await openByteSource(file);
  const start = await readUpTo(source, MARK_WINDOW_BYTES).catch(async (error: unknown) => {
    await source.close();
    throw error;
  });
  const marked = markedEncoding(start);
  let encoding = marked?.markBytes ? marked.name : (given ?? marked?.name);
  let rest = decoded(startingWith(start.subarray(marked?.markBytes), source), encoding ?? UTF8);

  async function read(target: Uint8Array): Promise<number> {
    const filled = await rest.read(target);
    const text = bytesOf(target).subarray(0, filled);
    if (encoding !== undefined || isAscii(text)) return filled;

    const first = text.findIndex((byte) => byte >= 0x80);
    const ahead = Buffer.concat([text.subarray(first), await readUpTo(rest, ENCODING_WINDOW_BYTES)]);
    encoding = guessEncoding(wholeCharacters(ahead));
    if (encoding !== UTF8) onGuess(encoding);
    rest = decoded(startingWith(ahead, rest), encoding);
    return first + (await rest.read(target.subarray(first)));
  }
  return { ...source, read, encoding: () => encoding ?? UTF8 };
}

/** The window, less a character of UTF-8 that its end may cut. */
function wholeCharacters(ahead: Buffer): Buffer {
  let end = Math.min(ahead.length, ENCODING_WINDOW_BYTES);
  while (end > ENCODING_WINDOW_BYTES - LONGEST_CHARACTER && (ahead[end] & 0xc0) === 0x80) end--;
  return ahead.subarray(0, end);
}

function startingWith(start: Buffer, source: ByteSource): ByteSource {
  let left = start;
  return {
    ...source,
    async read(target) {
      const copied = left.copy(target);
      left = left.subarray(copied);
      return copied + (await source.read(target.subarray(copied)));
    },
  };
}

function decoded(source: ByteSource, encoding: string): ByteSource {
  if (/^utf-?8$/i.test(encoding)) return source;
  async function* pieces(): AsyncGenerator<Buffer, void> {
    const decoder = iconv.getDecoder(encoding);
    let held = '';
    for await (const piece of piecesOf(source)) {
      // The halves of a surrogate pair must be encoded together.
      const text = held + decoder.write(piece);
      held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield Buffer.from(text.slice(0, text.length - held.length));
    }
    yield Buffer.from(held + (decoder.end() ?? ''));
  }
  return { ...source, read: readerOf(pieces()) };
}
