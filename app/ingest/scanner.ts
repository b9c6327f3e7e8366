/**
 * Finds the fields of CSV records, as RFC 4180 has them. A quote is special only at the start of a
 * field, where spaces may stand around a quoted text. A quoted field that does not close properly spoils just the line it opens on: scanning goes
 * on from the next line, so that one stray quote cannot swallow good rows.
 */
export const QUOTE = 0x22;
const SPACE = 0x20;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

export interface Dialect {
  delimiter: number;
  /** A line feed, with or without a carriage return before it; or a carriage return alone. */
  newline: number;
}

/** Results of `scan` other than a count of fields. */
export const UNCLOSED_QUOTE = -1;
export const TEXT_AFTER_QUOTE = -2;

const NO_BOUNDS = new Int32Array(0);

export class Scanner {
  /** Where the next record starts. */
  position = 0;
  /** Whether the last record had a quoted field with a line break or a doubled quote in it. */
  tangled = false;
  readonly bytes: Buffer;
  private readonly delimiter: number;
  private readonly newline: number;

  /** `bytes` must end with a newline. */
  constructor(bytes: Buffer, dialect: Dialect) {
    this.bytes = bytes;
    this.delimiter = dialect.delimiter;
    this.newline = dialect.newline;
  }

  /** Steps over the next line if it is empty. */
  skipBlankLine(): boolean {
    const end = this.afterCarriageReturn(this.position);
    if (this.bytes[end] !== this.newline) return false;
    this.position = end + 1;
    return true;
  }

  /**
   * Reads one record, and returns its number of fields. The start and end of each go into `bounds`,
   * as far as it has room. Doubled quotes stay doubled until `unescape`.
   */
  scan(bounds: Int32Array = NO_BOUNDS): number {
    const { bytes, delimiter, newline } = this;
    let position = this.position;
    let fields = 0;
    this.tangled = false;

    for (;;) {
      let start = position;
      let end: number;
      let byte = bytes[position];
      if (byte === SPACE && delimiter !== SPACE) {
        start = position = this.paddedQuote(position);
        byte = bytes[position];
      }
      if (byte === QUOTE) {
        start++;
        end = this.closingQuote(start);
        if (end < 0) return this.abandonLine(start, UNCLOSED_QUOTE);
        position = this.afterQuote(end);
        byte = bytes[position];
        if (byte !== delimiter && byte !== newline) return this.abandonLine(start, TEXT_AFTER_QUOTE);
      } else {
        while (byte !== delimiter && byte !== newline) byte = bytes[++position];
        end =
          byte === newline && position > start && bytes[position - 1] === CARRIAGE_RETURN
            ? position - 1
            : position;
      }
      if (2 * fields < bounds.length) {
        bounds[2 * fields] = start;
        bounds[2 * fields + 1] = end;
      }
      fields++;
      position++;
      if (byte === newline) break;
    }
    this.position = position;
    return fields;
  }

  /** Turns the doubled quotes of a scanned record into single ones, in place. */
  unescape(bounds: Int32Array, fields: number): void {
    const { bytes } = this;
    for (let index = 0; index < 2 * fields; index += 2) {
      const start = bounds[index];
      if (start === 0 || bytes[start - 1] !== QUOTE) continue;
      let written = start;
      for (let read = start; read < bounds[index + 1]; read++) {
        if (bytes[read] === QUOTE) read++;
        bytes[written++] = bytes[read];
      }
      bounds[index + 1] = written;
    }
  }

  /** Past the spaces, if a quoted field follows them and closes properly on its line. Otherwise they are text. */
  private paddedQuote(start: number): number {
    const { bytes, delimiter, newline } = this;
    let quote = start;
    while (bytes[quote] === SPACE) quote++;
    if (bytes[quote] !== QUOTE) return start;
    const end = this.closingQuote(quote + 1, false);
    if (end < 0) return start;
    const next = bytes[this.afterQuote(end)];
    return next === delimiter || next === newline ? quote : start;
  }

  private afterQuote(quote: number): number {
    let position = quote + 1;
    while (this.bytes[position] === SPACE && this.delimiter !== SPACE) position++;
    return this.afterCarriageReturn(position);
  }

  private closingQuote(start: number, maySpanLines: boolean = true): number {
    const { bytes, newline } = this;
    for (let position = start; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte === QUOTE) {
        if (bytes[position + 1] !== QUOTE) return position;
        position++;
        this.tangled = true;
      } else if (byte === newline) {
        if (!maySpanLines) break;
        this.tangled = true;
      }
    }
    return -1;
  }

  private afterCarriageReturn(position: number): number {
    const startsPair = this.bytes[position] === CARRIAGE_RETURN && this.bytes[position + 1] === LINE_FEED;
    return startsPair && this.newline === LINE_FEED ? position + 1 : position;
  }

  private abandonLine(from: number, result: number): number {
    this.position = this.bytes.indexOf(this.newline, from) + 1;
    return result;
  }
}

export function countLines(bytes: Buffer, newline: number): number {
  let lines = 0;
  for (let at = bytes.indexOf(newline); at >= 0; at = bytes.indexOf(newline, at + 1)) lines++;
  return lines;
}

/** The length of the whole records at the start of `bytes`. Only lines with a quote are scanned. */
export function wholeRecordsLength(bytes: Buffer, dialect: Dialect): number {
  const lines = bytes.subarray(0, bytes.lastIndexOf(dialect.newline) + 1);
  const scanner = new Scanner(lines, dialect);
  for (let quote = lines.indexOf(QUOTE); quote >= 0; quote = lines.indexOf(QUOTE, scanner.position)) {
    const start = lines.lastIndexOf(dialect.newline, quote) + 1;
    scanner.position = start;
    if (scanner.scan() === UNCLOSED_QUOTE) return start;
  }
  return lines.length;
}
