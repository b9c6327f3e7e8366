/** A table's rows to a topic: one JSON object for each, with every cell as the text that it is in the file. */
import { CancelledError } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { readRows, type RowBatch } from '../ingest/table.ts';
import type { RejectedRow } from '../ingest/types.ts';
import type { SplitTable } from '../store/split-table.ts';
import type { OutgoingMessage, Producer } from './kafka/broker.ts';
import { afterGrace } from './kafka/waiting.ts';
import { pace } from './pace.ts';
import type { PausableClock } from './produce-clock.ts';
import { MeasuredTable, sendingProgress } from './produce-progress.ts';

const MOST_ROWS_WARNED_OF = 5;
/** On a stop, rows that are on their way get this long to arrive, so that the count is true. */
const STOP_GRACE_MS = 1000;

export interface ProduceOptions {
  /** Rows a second; otherwise full speed. */
  rate?: number;
  limit?: number;
  /** A position. A row whose cell is empty has no key. */
  keyColumn?: number;
}

export interface Produced {
  sent: number;
  rejectedRows: number;
}

/** The text is put together by hand, because an object would reorder numeric names and lose `__proto__`. */
function messageWriter(columns: string[], keyColumn: number | undefined): (row: string[]) => OutgoingMessage {
  const prefixes = columns.map((name, index) => `${index === 0 ? '{' : ','}${JSON.stringify(name)}:`);
  return (row) => {
    let value = '';
    for (let index = 0; index < row.length; index++) value += prefixes[index] + JSON.stringify(row[index]);
    return { key: keyColumn === undefined ? null : row[keyColumn] || null, value: `${value}}` };
  };
}

async function* firstRows(batches: AsyncIterable<RowBatch>, limit: number): AsyncGenerator<RowBatch> {
  let left = limit;
  for await (const { rows, rejected } of batches) {
    yield { rows: rows.slice(0, left), rejected };
    left -= rows.length;
    if (left <= 0) return;
  }
}

function warnOfRejected({ line, reason }: RejectedRow, count: number, { onWarning }: TaskControl): void {
  if (count <= MOST_ROWS_WARNED_OF) onWarning(`Line ${line} was not sent. ${reason}`);
  else if (count === MOST_ROWS_WARNED_OF + 1)
    onWarning('More lines cannot be read. They are counted, and not sent.');
}

/** A stop ends it with the count so far. */
export async function produceRows(
  source: SplitTable,
  producer: Producer,
  { rate, limit = Infinity, keyColumn }: ProduceOptions,
  control: TaskControl,
  clock: PausableClock,
): Promise<Produced> {
  const { signal } = control;
  const table = new MeasuredTable(source);
  const toMessage = messageWriter(table.columns, keyColumn);
  const batches = firstRows(readRows(table), limit);
  const report = sendingProgress(control.onProgress, clock);
  const giveUp = afterGrace(signal, STOP_GRACE_MS);
  const produced = { sent: 0, rejectedRows: 0 };
  let total = Math.min(limit, table.estimatedRows);

  report(0, total);
  try {
    for await (const { rows, rejected } of rate === undefined
      ? batches
      : pace(batches, rate, signal, clock)) {
      await clock.whilePaused(signal);
      if (signal.aborted) break;
      for (const row of rejected) warnOfRejected(row, ++produced.rejectedRows, control);
      await producer.send(rows.map(toMessage), giveUp);
      produced.sent += rows.length;
      total = Math.min(limit, table.estimatedRows);
      report(produced.sent, total);
    }
    if (!signal.aborted) total = produced.sent;
  } catch (error) {
    if (!(error instanceof CancelledError)) throw error;
    control.onWarning(
      'The broker had not confirmed the last rows. They are not counted, but may have arrived.',
    );
  } finally {
    report(produced.sent, total, true);
  }
  return produced;
}
