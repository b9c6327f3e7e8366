import { type FileHandle, open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../common/errors.ts';
import { checkExpansion } from './archive-limit.ts';
import type { InputFile, ZipEntry } from './layout.ts';

/** The bytes of a file, unpacked if it is gzip or in a zip archive. */
export interface ByteSource {
  /** Fills `target` and returns the number of bytes read, which is smaller only at the end. */
  read(target: Uint8Array): Promise<number>;
  /** How far into the file on disk reading has come. */
  position(): number;
  close(): Promise<void>;
}

const GZIP_MAGIC = 0x1f8b;
const GZIP_HEADER = Buffer.from('1f8b08000000000000ff', 'hex');
const PACKED_PIECE_BYTES = 64 * 1024;
const PIECE_BYTES = 1024 * 1024;

export async function openByteSource(input: string | InputFile): Promise<ByteSource> {
  const { path, name, bytes, entry } =
    typeof input === 'string' ? { path: input, name: input, bytes: Infinity, entry: undefined } : input;
  const file = await open(path);
  if (entry) {
    const stored = plainSource(file, entry.start, bytes);
    const source = entry.isDeflated ? unpacked(stored, asGzip(stored, entry), name, 'zip') : stored;
    return /\.gz$/i.test(entry.name) ? unpacked(source, piecesOf(source), name, 'gzip') : source;
  }
  const { buffer: magic } = await file.read(Buffer.alloc(2), 0, 2, 0);
  const source = plainSource(file, 0, Infinity);
  return magic.readUInt16BE() === GZIP_MAGIC ? unpacked(source, piecesOf(source), name, 'gzip') : source;
}

function plainSource(file: FileHandle, start: number, length: number): ByteSource {
  let position = 0;
  return {
    async read(target) {
      let filled = 0;
      while (filled < target.length && position < length) {
        const wanted = Math.min(target.length - filled, length - position);
        const { bytesRead } = await file.read(target, filled, wanted, start + position);
        if (bytesRead === 0) break;
        filled += bytesRead;
        position += bytesRead;
      }
      return filled;
    },
    position: () => position,
    close: () => file.close(),
  };
}

export async function readUpTo(source: ByteSource, bytes: number): Promise<Buffer> {
  const buffer = Buffer.allocUnsafe(bytes);
  return buffer.subarray(0, await source.read(buffer));
}

export async function* piecesOf(source: ByteSource): AsyncGenerator<Buffer> {
  for (;;) {
    const piece = await readUpTo(source, PACKED_PIECE_BYTES);
    if (piece.length === 0) return;
    yield piece;
  }
}

/** A `read` that takes its bytes from `pieces`. */
export function readerOf(pieces: AsyncIterator<Buffer, void>): ByteSource['read'] {
  let piece: Buffer | void = Buffer.alloc(0);
  return async (target) => {
    let filled = 0;
    while (piece && filled < target.length) {
      const copied: number = piece.copy(target, filled);
      filled += copied;
      piece = copied < piece.length ? piece.subarray(copied) : (await pieces.next()).value;
    }
    return filled;
  };
}

/** Both formats hold the same deflated data and checksum, so in gzip's frame zlib checks a zip entry too. */
async function* asGzip(deflated: ByteSource, entry: ZipEntry): AsyncGenerator<Buffer> {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(entry.crc32);
  trailer.writeUInt32LE(entry.unpackedBytes % 2 ** 32, 4);
  yield GZIP_HEADER;
  yield* piecesOf(deflated);
  yield trailer;
}

function unpacked(packed: ByteSource, gzip: AsyncIterable<Buffer>, name: string, format: string): ByteSource {
  const gunzip = createGunzip({ chunkSize: PIECE_BYTES });
  // Errors reach the reader through the iterator.
  pipeline(Readable.from(gzip, { highWaterMark: 1 }), gunzip, () => undefined);

  async function* pieces(): AsyncGenerator<Buffer, void> {
    let bytes = 0;
    try {
      for await (const piece of gunzip as AsyncIterable<Buffer>) {
        bytes += piece.length;
        checkExpansion(name, packed.position(), bytes);
        yield piece;
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code?.startsWith('Z_')) throw error;
      throw new UserError(`${name} is a damaged or incomplete ${format} file (${message}).`);
    }
  }

  return {
    read: readerOf(pieces()),
    position: packed.position,
    close() {
      gunzip.destroy();
      return packed.close();
    },
  };
}
