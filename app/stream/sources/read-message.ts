import { isUtf8 } from 'node:buffer';
import { counted } from '../../common/wording.ts';
import { DELIMITERS } from '../../ingest/header.ts';
import { LINE_FEED, Scanner } from '../../ingest/scanner.ts';
import { isObject, parseJson } from './lenient-json.ts';
import type { NamedValues } from './source.ts';

/** What to call the fields of a message that does not name them. */
export interface FieldNames {
  /** Empty if there is no model yet, and the user gave none. */
  columns: string[];
  /** Otherwise they are the columns of the training file. */
  givenByUser: boolean;
}

const NOT_UTF8 = 'It is not UTF-8 text.';

export function wrongWidth(fields: number, { columns, givenByUser }: FieldNames): string {
  const has = `It has ${counted(fields, 'field')}`;
  if (columns.length === 0) return `${has}, with no names. Name the columns (--columns).`;
  return givenByUser
    ? `${has}, and ${columns.length} columns were named.`
    : `${has}, and the training file had ${columns.length}. If that is right, name the columns (--columns).`;
}

/** A JSON object, a delimited line, or such a line as a JSON string. Otherwise, the reason why it is no row. */
export function readMessage(value: Buffer | null, names: FieldNames): NamedValues | string {
  if (value === null) return 'It is a tombstone: it has no value.';
  const text = value.toString().trimStart();
  if (text.includes('\ufffd') && !isUtf8(value)) return NOT_UTF8;
  if (text === '') return 'It is empty.';
  if (text[0] === '{' || text[0] === '[') return readObject(text);
  const unquoted = text[0] === '"' ? parseJson(text) : undefined;
  if (typeof unquoted !== 'string') return readLine(value.toString(), names);
  return unquoted[0] === '{' ? readObject(unquoted) : readLine(unquoted, names);
}

export function readJson(json: Buffer): NamedValues | string {
  return isUtf8(json) ? readObject(json.toString()) : NOT_UTF8;
}

function readObject(text: string): NamedValues | string {
  const record = parseJson(text);
  if (isObject(record)) return { columns: Object.keys(record), values: Object.values(record) };
  return record === undefined ? 'It is not valid JSON.' : 'It is JSON, but not an object.';
}

function readLine(line: string, names: FieldNames): NamedValues | string {
  const { columns } = names;
  const bytes = Buffer.from(line.endsWith('\n') ? line : `${line}\n`);
  const bounds = new Int32Array(2 * (columns.length + 2));
  let mostFields = 0;
  for (const delimiter of DELIMITERS) {
    const scanner = new Scanner(bytes, { delimiter, newline: LINE_FEED });
    const fields = scanner.scan(bounds);
    mostFields = Math.max(mostFields, fields);
    if (fields !== columns.length && fields !== columns.length + 2) continue;
    if (scanner.position < bytes.length) return 'It holds more than one line.';
    scanner.unescape(bounds, fields);
    const values: string[] = [];
    for (let field = 0; field < fields; field++)
      values.push(bytes.toString('utf8', bounds[2 * field], bounds[2 * field + 1]));
    // Some producers wrap the line in a delimiter at each end.
    if (fields > columns.length && (values.shift() !== '' || values.pop() !== '')) continue;
    return values.every((text, field) => text.trim() === columns[field])
      ? 'It is a header line.'
      : { columns, values };
  }
  return mostFields > 0 ? wrongWidth(mostFields, names) : 'A quoted field is not closed properly.';
}
