import { UserError } from '../common/errors.ts';
import { openByteSource, readUpTo } from './byte-source.ts';
import type { InputFile } from './layout.ts';
import { OPENING_BYTES } from './limits.ts';
import type { ReadOptions } from './read-options.ts';
import { CARRIAGE_RETURN, LINE_FEED } from './scanner.ts';
import { openTextSource } from './text-source.ts';

/** The start of a file's text. */
export interface Opening {
  file: InputFile;
  /** UTF-8, with a newline added if it ends without. */
  text: Buffer;
  /** Otherwise its last line may be cut short. */
  isWhole: boolean;
  newline: number;
  format: 'csv' | 'jsonl';
  encoding: string;
}

const SAVE_AS_CSV = 'Save it as CSV.';
const OTHER_FORMATS: [signature: RegExp, cause: string][] = [
  [/^504b0304/, 'a zip archive or a workbook inside an archive. Unpack it first.'],
  [/^d0cf11e0/, `an Excel workbook. ${SAVE_AS_CSV}`],
  [/^5041523115/, `a Parquet file. ${SAVE_AS_CSV}`],
  [/^53514c69746520666f726d6174/, `an SQLite database. ${SAVE_AS_CSV}`],
  [/^524950415249414e..000000/, 'a Riparian model, not data.'],
  [/^255044462d/, `a PDF document. ${SAVE_AS_CSV}`],
  [
    /^(425a683.314159|fd377a58|28b52ffd|377abcaf)/,
    'packed in a format other than gzip or zip. Unpack it first.',
  ],
  [/^.{514}7573746172(00|2020)/, 'a tar archive. Unpack it first.'],
];
const SIGNATURE_BYTES = 265;
const FORMAT_BYTES = 4096;
/** Comments, or the fence of a Markdown code block. */
const REMARKS = /^(?:(?:#|\/\/|```).*[\r\n]+)+/;

export async function readOpening(file: InputFile, options: ReadOptions): Promise<Opening> {
  const raw = await openByteSource(file);
  const signature = (await readUpTo(raw, SIGNATURE_BYTES).finally(() => raw.close())).toString('hex');
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other) throw new UserError(`${file.name} is ${other[1]}`);

  const source = await openTextSource(file, options.encoding, () => undefined);
  const bytes = await readUpTo(source, OPENING_BYTES).finally(() => source.close());
  const newline = detectNewline(bytes);
  return {
    file,
    text: bytes.at(-1) === newline ? bytes : Buffer.concat([bytes, Buffer.of(newline)]),
    isWhole: bytes.length < OPENING_BYTES,
    newline,
    format: options.format ?? detectFormat(bytes, file),
    encoding: source.encoding(),
  };
}

function detectNewline(bytes: Buffer): number {
  if (!bytes.includes(CARRIAGE_RETURN)) return LINE_FEED;
  // A spreadsheet that ends rows with a carriage return still breaks a cell's lines with a line feed.
  const unquoted = bytes.toString('latin1').replace(/"[^"]*"/g, '');
  return unquoted.includes('\r') && !unquoted.trimEnd().includes('\n') && !bytes.includes('\r\n')
    ? CARRIAGE_RETURN
    : LINE_FEED;
}

function detectFormat(bytes: Buffer, file: InputFile): Opening['format'] {
  const start = bytes.toString('latin1', 0, FORMAT_BYTES).replace(REMARKS, '').trimStart();
  if (/^(\[\s*[{[]|\{\s*\n)/.test(start))
    throw new UserError(`${file.name} is one JSON document. Save it as JSON Lines: an object on each line.`);
  if (/^<(!doctype|html|\?xml)/i.test(start))
    throw new UserError(`${file.name} is a web page or XML, not a table. ${SAVE_AS_CSV}`);
  return /^\{\s*["}]/.test(start) ? 'jsonl' : 'csv';
}

/** Where the text goes on after so many lines. */
export function afterLines({ text, newline, isWhole, file }: Opening, lines: number): number {
  let position = 0;
  for (let line = 0; line < lines && position < text.length; line++)
    position = text.indexOf(newline, position) + 1;
  if (position < text.length || lines === 0) return position;
  const cause = isWhole ? 'leave nothing of it' : 'are longer than 2 MB, which is the limit';
  throw new UserError(`The lines to skip in ${file.name} ${cause}.`);
}

export function isEmpty({ text, isWhole }: Opening): boolean {
  return isWhole && text.every((byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === 0x20);
}
