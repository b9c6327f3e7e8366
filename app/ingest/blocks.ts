import { sharedArray } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { formatCount } from '../common/wording.ts';
import type { CsvLayout } from './layout.ts';
import { MAX_ROW_BYTES } from './limits.ts';
import { countLines, wholeRecordsLength } from './scanner.ts';
import { openTextSource } from './text-source.ts';
import { findTotals } from './totals.ts';

/** Whole records of one file, as UTF-8, which any thread can parse on their own. */
export interface Block {
  /** Shared memory: the records in the first `length` bytes. */
  bytes: Uint8Array;
  length: number;
  /** The file's position in the layout's parts. */
  part: number;
  firstLine: number;
  /** How many bytes of the file on disk this block accounts for. */
  fileBytes: number;
  /** Where a closing row of totals starts, or -1. */
  totalsAt: number;
  /** Shared memory, in which the parser notes the first line of each kind in `NOT_ROWS`. */
  passedOver: Float64Array;
}

export const NOT_ROWS = ['has only separators', 'repeats the header'] as const;

/** Large enough that a chunk of a typical table is nearly full, which keeps dictionaries small. */
export const DEFAULT_BLOCK_BYTES = 12 * 1024 * 1024;

/** Room for the newline that a file may lack at its end. */
const SPARE_BYTES = 1;

export const LARGEST_BLOCK_BYTES = MAX_ROW_BYTES + SPARE_BYTES;

/** Cuts the rows of a table's files into blocks, and reuses the memory of those that are given back. */
export class BlockReader {
  private readonly layout: CsvLayout;
  private readonly blockBytes: number;
  private readonly onWarning?: (message: string) => void;
  private readonly free: Uint8Array[] = [];
  private readonly warnedOf = new Set<string>();

  constructor(
    layout: CsvLayout,
    blockBytes: number = DEFAULT_BLOCK_BYTES,
    onWarning?: (message: string) => void,
  ) {
    this.layout = layout;
    this.blockBytes = blockBytes;
    this.onWarning = onWarning;
  }

  release(block: Block): void {
    this.free.push(block.bytes);
    const { name } = this.layout.parts[block.part].file;
    NOT_ROWS.forEach((kind, index) => {
      const line = block.passedOver[index];
      if (line > 0)
        this.warnOnce(kind, `Line ${formatCount(line)} of ${name} ${kind}. Such lines are passed over.`);
    });
  }

  async *blocks(): AsyncGenerator<Block> {
    for (const index of this.layout.parts.keys()) yield* this.blocksOf(index);
  }

  private async *blocksOf(index: number): AsyncGenerator<Block> {
    const part = this.layout.parts[index];
    const { file, dialect } = part;
    const source = await openTextSource(file, part.encoding, (guess) =>
      this.warnOnce(
        guess,
        `${file.name} is not UTF-8, and is read as ${guess}, which is a guess. If letters look wrong, set the encoding (--encoding).`,
      ),
    );
    let carried: Uint8Array = new Uint8Array(0);
    let firstLine = part.bodyLine;
    let position = 0;
    try {
      await source.read(new Uint8Array(part.bodyOffset));
      for (let ended = false; !ended;) {
        // A row longer than a block is carried over whole, into a block twice its size.
        const capacity = Math.max(this.blockBytes, Math.min(2 * carried.length, MAX_ROW_BYTES));
        const bytes = this.allocate(capacity + SPARE_BYTES);
        bytes.set(carried);
        let filled = carried.length + (await source.read(bytes.subarray(carried.length, capacity)));
        ended = filled < capacity;
        if (ended && filled > 0 && bytes[filled - 1] !== dialect.newline) bytes[filled++] = dialect.newline;

        const text = Buffer.from(bytes.buffer, 0, filled);
        const length = ended ? filled : this.cutAt(text, index);
        if (length === 0 && filled >= MAX_ROW_BYTES) throw this.rowTooLong(file.name, firstLine);
        carried = new Uint8Array(text.subarray(length));
        if (length === 0) continue;

        const block = {
          ...{ bytes, length, part: index, firstLine, fileBytes: source.position() - position },
          totalsAt: ended ? findTotals(text, part) : -1,
          passedOver: sharedArray(Float64Array, NOT_ROWS.length),
        };
        firstLine += countLines(text.subarray(0, length), dialect.newline);
        position += block.fileBytes;
        yield block;
      }
    } finally {
      await source.close();
    }
  }

  /** After the last whole record. What may be totals waits for the next block, which shows if it is the last row. */
  private cutAt(text: Buffer, index: number): number {
    const part = this.layout.parts[index];
    const lines = text.subarray(0, text.lastIndexOf(part.dialect.newline) + 1);
    if (this.layout.keys) return lines.length;
    const totalsAt = text.length < MAX_ROW_BYTES ? findTotals(lines, part) : -1;
    return wholeRecordsLength(totalsAt < 0 ? lines : lines.subarray(0, totalsAt), part.dialect);
  }

  private allocate(length: number): Uint8Array {
    const reused = this.free.pop();
    return reused && reused.length >= length ? reused : sharedArray(Uint8Array, length);
  }

  private warnOnce(subject: string, message: string): void {
    if (!this.warnedOf.has(subject)) this.onWarning?.(message);
    this.warnedOf.add(subject);
  }

  private rowTooLong(fileName: string, line: number): UserError {
    const cause = this.layout.keys ? '' : ' It probably opens a quote that is never closed.';
    return new UserError(
      `The row that starts on line ${formatCount(line)} of ${fileName} is longer than ` +
        `${MAX_ROW_BYTES / 2 ** 20} MB, which is the limit.${cause}`,
    );
  }
}
