/** The first records of a CSV file as text, and the delimiter that they use. */
import { UserError } from '../common/errors.ts';
import { MAX_COLUMNS } from './limits.ts';
import type { Opening } from './opening.ts';
import { type Dialect, QUOTE, Scanner } from './scanner.ts';
import { DELIMITER_RECORDS, SAMPLE_RECORDS } from './thresholds.ts';

export interface TextRecord {
  /** Trimmed. None if a quote is not closed properly. */
  cells: string[];
  start: number;
  end: number;
  startsWithQuote: boolean;
}

export const DELIMITERS = [...',\t;|'].map((character) => character.charCodeAt(0));
const [COMMA] = DELIMITERS;
const HASH = 0x23;

/** Excel's way to name the separator. */
export const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t]*[\r\n]/i;

/** Blank lines included. A record that the opening cuts short is left out, unless it is the first. */
export function readRecords({ text, isWhole }: Opening, dialect: Dialect, from: number): TextRecord[] {
  // Unescaping writes to the bytes.
  const scanner = new Scanner(Buffer.from(text), dialect);
  const bounds = new Int32Array(2 * (MAX_COLUMNS + 1));
  const records: TextRecord[] = [];
  scanner.position = from;
  for (let filled = 0; scanner.position < text.length && filled < SAMPLE_RECORDS;) {
    const start = scanner.position;
    if (records.at(-1)?.cells.join() === '' && scanner.skipBlankLine()) continue;
    const fields = Math.min(scanner.scan(bounds), MAX_COLUMNS + 1);
    if (!isWhole && scanner.position === text.length && records.length > 0) break;
    scanner.unescape(bounds, fields);
    const cells = Array.from({ length: fields }, (_, field) =>
      scanner.bytes.toString('utf8', bounds[2 * field], bounds[2 * field + 1]).trim(),
    );
    records.push({ cells, start, end: scanner.position, startsWithQuote: text[start] === QUOTE });
    if (fields !== 1 || cells[0] !== '') filled++;
  }
  return records;
}

/** The value that occurs most, and how often. Of equals, the first. */
export function mostUsual<T>(values: T[]): { value: T | undefined; count: number } {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best: { value: T | undefined; count: number } = { value: undefined, count: 0 };
  for (const [value, count] of counts) if (count > best.count) best = { value, count };
  return best;
}

/** The delimiter that the user or the file names, if either does. */
export function statedDelimiter({ text }: Opening, given: string | undefined): number | null {
  const delimiter = given ?? SEPARATOR_LINE.exec(text.toString('utf8', 0, 1024))?.[1];
  if (delimiter === undefined) return null;
  if (/["\r\n\u0080-\uffff]/.test(delimiter))
    throw new UserError(
      `${JSON.stringify(delimiter)} cannot be the delimiter. It must be ASCII, and no quote or line end.`,
    );
  return delimiter.charCodeAt(0);
}

/** The delimiter that gives the most rows one width, above all if the first line has it too; then the widest. */
export function detectDelimiter({ text, newline }: Opening, from: number): number {
  const candidates = DELIMITERS.map((delimiter) => {
    const scanner = new Scanner(text, { delimiter, newline });
    const widths: number[] = [];
    let firstEnd = from;
    for (scanner.position = from; scanner.position < text.length && widths.length < DELIMITER_RECORDS;) {
      if (scanner.skipBlankLine()) continue;
      const startsWithHash = text[scanner.position] === HASH;
      const width = scanner.scan();
      if (width > 1 || !startsWithHash) widths.push(width);
      if (widths.length === 1) firstEnd = scanner.position;
    }
    const { value: width = 0, count } = mostUsual(widths.filter((other) => other > 1));
    if (widths[0] <= 1 && 2 * count < widths.length) return { delimiter, width: 0, score: 0 };
    const mayBeDecimal =
      delimiter === COMMA && !/\D,|,\D/.test(text.toString('latin1', firstEnd, scanner.position));
    const splitsFirst = widths[0] > 1 && !mayBeDecimal;
    return { delimiter, width, score: count + (splitsFirst ? count / 2 : 0) };
  });
  candidates.sort((left, right) => right.score - left.score || right.width - left.width);
  return candidates[0].delimiter;
}
