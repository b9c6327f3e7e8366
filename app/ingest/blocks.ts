import { sharedArray } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { formatCount } from '../common/wording.ts';
import { openByteSource } from './byte-source.ts';
import type { CsvLayout } from './header.ts';
import { MAX_ROW_BYTES } from './limits.ts';
import { countLines, wholeRecordsLength } from './scanner.ts';

/** Whole records of a CSV file, which any thread can parse on their own. */
export interface Block {
  /** Shared memory: the records in the first `length` bytes. */
  bytes: Uint8Array;
  length: number;
  firstLine: number;
  /** How many bytes of the file on disk this block accounts for. */
  fileBytes: number;
}

/** Large enough that a chunk of a typical table is nearly full, which keeps dictionaries small. */
export const DEFAULT_BLOCK_BYTES = 12 * 1024 * 1024;

/** Room for the newline that a file may lack at its end. */
const SPARE_BYTES = 1;

export const LARGEST_BLOCK_BYTES = MAX_ROW_BYTES + SPARE_BYTES;

/** Cuts a file's rows into blocks, and reuses the memory of those that are given back. */
export class BlockReader {
  private readonly layout: CsvLayout;
  private readonly blockBytes: number;
  private readonly free: Uint8Array[] = [];

  constructor(layout: CsvLayout, blockBytes: number = DEFAULT_BLOCK_BYTES) {
    this.layout = layout;
    this.blockBytes = blockBytes;
  }

  release(block: Block): void {
    this.free.push(block.bytes);
  }

  async *blocks(): AsyncGenerator<Block> {
    const { path, dialect, bodyOffset, bodyLine } = this.layout;
    const source = await openByteSource(path);
    let carried: Uint8Array = new Uint8Array(0);
    let firstLine = bodyLine;
    let position = 0;
    try {
      await source.read(new Uint8Array(bodyOffset));
      for (let ended = false; !ended;) {
        // A row longer than a block is carried over whole, into a block twice its size.
        const capacity = Math.max(this.blockBytes, Math.min(2 * carried.length, MAX_ROW_BYTES));
        const bytes = this.allocate(capacity + SPARE_BYTES);
        bytes.set(carried);
        let filled = carried.length + (await source.read(bytes.subarray(carried.length, capacity)));
        ended = filled < capacity;
        if (ended && filled > 0 && bytes[filled - 1] !== dialect.newline) bytes[filled++] = dialect.newline;

        const text = Buffer.from(bytes.buffer, 0, filled);
        const length = ended ? filled : wholeRecordsLength(text, dialect);
        if (length === 0 && filled >= MAX_ROW_BYTES) throw rowTooLong(path, firstLine);
        carried = new Uint8Array(text.subarray(length));
        if (length === 0) continue;

        const block = { bytes, length, firstLine, fileBytes: source.position() - position };
        firstLine += countLines(text.subarray(0, length), dialect.newline);
        position += block.fileBytes;
        yield block;
      }
    } finally {
      await source.close();
    }
  }

  private allocate(length: number): Uint8Array {
    const reused = this.free.pop();
    return reused && reused.length >= length ? reused : sharedArray(Uint8Array, length);
  }
}

function rowTooLong(path: string, line: number): UserError {
  return new UserError(
    `The row that starts on line ${formatCount(line)} of ${path} is longer than ` +
      `${MAX_ROW_BYTES / 2 ** 20} MB, which is the limit. It probably opens a quote that is never closed.`,
  );
}
