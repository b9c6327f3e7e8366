import { type FileHandle, open, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../common/errors.ts';

/** The bytes of a file, unpacked if it is gzip. */
export interface ByteSource {
  /** Fills `target` and returns the number of bytes read, which is smaller only at the end. */
  read(target: Uint8Array): Promise<number>;
  /** How far into the file on disk reading has come. */
  position(): number;
  close(): Promise<void>;
}

const GZIP_MAGIC = 0x1f8b;
const GZIP_PIECE_BYTES = 1024 * 1024;

export async function openByteSource(path: string): Promise<ByteSource> {
  const status = await stat(path);
  if (status.isDirectory()) throw new UserError(`${path} is a folder. Choose a CSV file.`);
  if (!status.isFile()) throw new UserError(`${path} is not a plain file. Save it to disk first.`);
  const file = await open(path);
  const { buffer: magic } = await file.read(Buffer.alloc(2), 0, 2, 0);
  return magic.readUInt16BE() === GZIP_MAGIC ? gzipSource(file, path) : plainSource(file);
}

function plainSource(file: FileHandle): ByteSource {
  let position = 0;
  return {
    async read(target) {
      let filled = 0;
      while (filled < target.length) {
        const { bytesRead } = await file.read(target, filled, target.length - filled, position);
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

function gzipSource(file: FileHandle, path: string): ByteSource {
  const packed = file.createReadStream({ start: 0, highWaterMark: GZIP_PIECE_BYTES });
  const unpacked = createGunzip({ chunkSize: GZIP_PIECE_BYTES });
  // Errors reach the reader through the iterator.
  pipeline(packed, unpacked, () => undefined);
  const pieces: AsyncIterator<Buffer, undefined> = unpacked[Symbol.asyncIterator]();
  let piece: Buffer | undefined = Buffer.alloc(0);

  async function nextPiece(): Promise<Buffer | undefined> {
    try {
      return (await pieces.next()).value;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code?.startsWith('Z_')) throw error;
      throw new UserError(`${path} is a damaged or incomplete gzip file (${message}).`);
    }
  }

  return {
    async read(target) {
      let filled = 0;
      while (piece && filled < target.length) {
        const copied = piece.copy(target, filled);
        filled += copied;
        piece = copied < piece.length ? piece.subarray(copied) : await nextPiece();
      }
      return filled;
    },
    position: () => unpacked.bytesWritten,
    async close() {
      unpacked.destroy();
      packed.destroy();
      await file.close();
    },
  };
}
