import type { NOT_ROWS } from './blocks.ts';
import type { Part } from './layout.ts';
import { QUOTE } from './scanner.ts';

const SPACE = 0x20;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** Knows the lines of one CSV file that are no rows. Positions are in the text of a block. */
export class OddLines {
  readonly header: Buffer | null;
  private readonly part: Part;

  constructor(part: Part) {
    this.part = part;
    this.header = part.headerLine === null ? null : Buffer.from(part.headerLine);
  }

  kindOf(text: Buffer, start: number, end: number): 'blank' | (typeof NOT_ROWS)[number] | null {
    const { width, dialect } = this.part;
    if (width > 1 && this.isFiller(text, start, end))
      return text.subarray(start, end).includes(dialect.delimiter) ? 'has only separators' : 'blank';
    // Files that were joined end to end bring their byte-order marks with them.
    const isMarked =
      text[start] === BYTE_ORDER_MARK[0] && BYTE_ORDER_MARK.equals(text.subarray(start, start + 3));
    return this.isHeader(text, isMarked ? start + 3 : start, end) ? 'repeats the header' : null;
  }

  /** Whether a row that has too many fields has nothing in them. `lastEnd` is the end of its last proper field. */
  endsInSeparators(text: Buffer, lastEnd: number, end: number): boolean {
    return this.part.hasTrailingSeparators && this.isFiller(text, lastEnd, end, QUOTE);
  }

  private isHeader(text: Buffer, start: number, end: number): boolean {
    const { header } = this;
    if (!header || text[start] !== header[0]) return false;
    const stop = start + header.length;
    return stop < end && this.isFiller(text, stop, end) && header.compare(text, start, stop) === 0;
  }

  private isFiller(text: Buffer, start: number, end: number, also: number = SPACE): boolean {
    const { delimiter } = this.part.dialect;
    let at = start;
    while (at < end && (text[at] <= SPACE || text[at] === delimiter || text[at] === also)) at++;
    return at === end;
  }
}
