import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { UserError } from '../../common/errors.ts';
import { LINE_FEED } from '../../ingest/scanner.ts';
import { cellText, isObject, parseJson } from './lenient-json.ts';
import { type FieldNames, wrongWidth } from './read-message.ts';
import { type Arrival, rejection, type StreamSource } from './source.ts';

/** Several times a batch of 50,000 wide rows. */
const MAX_LINE_BYTES = 256 * 1024 * 1024;

/** Connects to a sender of JSON lines, and ends when the sender closes. */
export function socketSource(host: string, port: number, names: FieldNames): StreamSource {
  const address = `${host}:${port}`;
  return {
    columns: names.givenByUser ? names.columns : null,
    async run(sink, signal) {
      const socket = connect({ host, port, signal, keepAlive: true });
      try {
        await once(socket, 'connect');
        sink.ready();
        let number = 0;
        for await (const lines of readLines(socket)) {
          await sink.take(lines.flatMap((line) => readBatch(line, `line ${++number}`, names)));
        }
      } catch (error) {
        const { code, syscall } = error as NodeJS.ErrnoException;
        if (signal.aborted) return;
        if (code === 'ECONNREFUSED')
          throw new UserError(`Nothing is listening on ${address}. Start the sender first.`);
        if (syscall === 'read') throw new UserError(`The connection to ${address} broke (${code}).`);
        throw syscall
          ? new UserError(`Cannot connect to ${address} (${code}). Check the host and the port.`)
          : error;
      } finally {
        socket.destroy();
      }
    },
  };
}

/** The lines that each piece of input completes. Null stands for one that was too long to keep. */
async function* readLines(socket: Socket): AsyncGenerator<(Buffer | null)[]> {
  let pieces: Buffer[] = [];
  let length = 0;
  function add(piece: Buffer): void {
    length += piece.length;
    if (length <= MAX_LINE_BYTES) pieces.push(piece);
    else pieces = [];
  }
  function finishLine(): Buffer | null {
    const line = length <= MAX_LINE_BYTES ? Buffer.concat(pieces) : null;
    [pieces, length] = [[], 0];
    return line;
  }

  for await (const data of socket as AsyncIterable<Buffer>) {
    const lines: (Buffer | null)[] = [];
    let start = 0;
    for (let end = data.indexOf(LINE_FEED); end >= 0; end = data.indexOf(LINE_FEED, start)) {
      add(data.subarray(start, end));
      lines.push(finishLine());
      start = end + 1;
    }
    add(data.subarray(start));
    if (lines.length > 0) yield lines;
  }
  if (length > 0) yield [finishLine()];
}

/** A line is a batch of numbered rows, or else one row. */
export function readBatch(line: Buffer | null, place: string, names: FieldNames): Arrival[] {
  if (line === null) return [rejection(place, `It is longer than ${MAX_LINE_BYTES / 2 ** 20} MB.`, '')];
  const text = line.toString().trim();
  if (text === '') return [];
  if (!isUtf8(line)) return [rejection(place, 'It is not UTF-8 text.', text)];
  const batch = parseJson(text);
  if (!isObject(batch)) return [rejection(place, 'It is not a JSON object.', text)];
  const entries = Object.entries(batch);
  if (entries.length > 0 && !entries.some(([key, row]) => isObject(row) && /^\d+$/.test(key))) {
    return [readRow(batch, place, names)];
  }
  return entries.map(([key, row]) => readRow(row, `${place}, row ${key}`, names));
}

function readRow(row: unknown, place: string, names: FieldNames): Arrival {
  if (!isObject(row)) return rejection(place, 'It is not a JSON object.', cellText(row));
  const keys = Object.keys(row);
  const positions = keys.map((key) =>
    key.startsWith('feature') ? Number(key.slice('feature'.length)) : NaN,
  );
  const { columns } = names;
  // A table's own columns may be called feature1, feature2 and so on.
  const areNames = !positions.every(Number.isInteger) || keys.every((key) => columns.includes(key));
  if (columns.length === 0 || areNames) return { columns: keys, values: Object.values(row) };

  const width = positions.reduce((most, position) => Math.max(most, position + 1), 0);
  if (width !== columns.length) return rejection(place, wrongWidth(width, names), cellText(row));
  const values = new Array<unknown>(width).fill(null);
  keys.forEach((key, index) => (values[positions[index]] = row[key]));
  return { columns, values };
}
