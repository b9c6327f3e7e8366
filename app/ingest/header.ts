import { isUtf8 } from 'node:buffer';
import { UserError } from '../common/errors.ts';
import { formatCount } from '../common/wording.ts';
import { openByteSource } from './byte-source.ts';
import { MAX_COLUMNS } from './limits.ts';
import { CARRIAGE_RETURN, countLines, type Dialect, LINE_FEED, Scanner } from './scanner.ts';

/** How a CSV file is laid out, as its first bytes tell. */
export interface CsvLayout {
  path: string;
  dialect: Dialect;
  /** Trimmed, and made distinct. */
  columns: string[];
  /** Where the rows begin, in unpacked bytes and in lines from 1. */
  bodyOffset: number;
  bodyLine: number;
  warnings: string[];
}

const OPENING_BYTES = 2 * 1024 * 1024;
const BYTE_ORDER_MARK = Buffer.from([0xef, 0xbb, 0xbf]);
export const DELIMITERS = [...',\t;|'].map((character) => character.charCodeAt(0));
const RECORDS_TO_DETECT_DELIMITER = 50;

const OTHER_FORMATS: [signature: RegExp, name: string][] = [
  [/^(fffe|feff)/, 'UTF-16 text'],
  [/^504b0304/, 'a zip archive or an Excel workbook'],
  [/^50415231/, 'a Parquet file'],
  [/^7b22/, 'JSON'],
];

export async function readLayout(path: string): Promise<CsvLayout> {
  const opening = await readOpening(path);
  const newline = detectNewline(opening);
  const lines = Buffer.concat([opening, Buffer.of(newline)]);
  const start = lines.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0;
  const dialect = detectDelimiter(lines.subarray(start), newline);

  const scanner = new Scanner(lines, dialect);
  scanner.position = start;
  while (scanner.skipBlankLine());
  if (scanner.position === lines.length) throw new UserError(`${path} is empty.`);
  const names = scanNames(scanner, path);
  return {
    path,
    dialect,
    ...distinctNames(names),
    bodyOffset: Math.min(scanner.position, opening.length),
    bodyLine: countLines(lines.subarray(0, scanner.position), newline) + 1,
  };
}

async function readOpening(path: string): Promise<Buffer> {
  const source = await openByteSource(path);
  const buffer = Buffer.allocUnsafe(OPENING_BYTES);
  const opening = buffer.subarray(0, await source.read(buffer).finally(() => source.close()));
  const signature = opening.toString('hex', 0, 4);
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(signature))?.[1];
  if (format) throw new UserError(`${path} is ${format}. Save it as CSV in UTF-8.`);
  return opening;
}

function detectNewline(opening: Buffer): number {
  const carriageReturnsAlone = !opening.includes(LINE_FEED) && opening.includes(CARRIAGE_RETURN);
  return carriageReturnsAlone ? CARRIAGE_RETURN : LINE_FEED;
}

/** The delimiter that splits the header and gives the most rows the header's width; then the widest. */
function detectDelimiter(lines: Buffer, newline: number): Dialect {
  const candidates = DELIMITERS.map((delimiter) => {
    const scanner = new Scanner(lines, { delimiter, newline });
    const widths: number[] = [];
    while (scanner.position < lines.length && widths.length < RECORDS_TO_DETECT_DELIMITER) {
      if (!scanner.skipBlankLine()) widths.push(scanner.scan());
    }
    const width = widths[0] > 1 ? widths[0] : 0;
    return { delimiter, width, agreeing: widths.filter((other) => other === width).length };
  });
  candidates.sort((left, right) => right.agreeing - left.agreeing || right.width - left.width);
  return { delimiter: candidates[0].delimiter, newline };
}

function scanNames(scanner: Scanner, path: string): string[] {
  const bounds = new Int32Array(2 * MAX_COLUMNS);
  const fields = scanner.scan(bounds);
  const header = scanner.bytes.subarray(0, scanner.position);
  const refuse = (cause: string): UserError => new UserError(`The header of ${path} ${cause}.`);
  if (header.includes(0) || !isUtf8(header)) throw refuse('is not UTF-8 text. Save the file as CSV in UTF-8');
  if (fields < 0) throw refuse('has a quote that is not closed properly');
  if (fields > MAX_COLUMNS)
    throw refuse(`has more than ${formatCount(MAX_COLUMNS)} columns, which is the limit`);
  if (scanner.position > OPENING_BYTES) throw refuse('is longer than 2 MB, which is the limit');
  scanner.unescape(bounds, fields);
  return Array.from({ length: fields }, (_, field) =>
    scanner.bytes.toString('utf8', bounds[2 * field], bounds[2 * field + 1]).trim(),
  );
}

function distinctNames(names: string[]): { columns: string[]; warnings: string[] } {
  const written = new Set(names);
  const given = new Set<string>();
  const warnings: string[] = [];
  const columns = names.map((name, index) => {
    let column = name;
    if (name === '' || given.has(name)) {
      const base = name || `Column ${index + 1}`;
      column = base;
      for (let copy = 2; written.has(column) || given.has(column); copy++) column = `${base} (${copy})`;
      const fault = name === '' ? 'has no name' : `repeats the name "${name}"`;
      warnings.push(`Column ${index + 1} ${fault}, so it is called "${column}".`);
    }
    given.add(column);
    return column;
  });
  if (names.filter((name) => /^-?\d+(\.\d+)?$/.test(name)).length * 3 > names.length) {
    warnings.push(
      'The first line is taken for the header, though it looks like a row. If it is one, add a header.',
    );
  }
  return { columns, warnings };
}
