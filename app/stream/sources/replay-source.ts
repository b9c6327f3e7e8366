import { readRows, type RowBatch, type Table } from '../../ingest/table.ts';
import { systemClock } from '../clock.ts';
import { pace } from '../pace.ts';
import { rejection, type StreamSource } from './source.ts';

/** Scoring has a cost for each batch, so a paced replay comes in fewer of them than a producer sends. */
const SHORTEST_PAUSE_MS = 20;

async function* withoutFirst(count: number, batches: AsyncIterable<RowBatch>): AsyncGenerator<RowBatch> {
  for await (const { rejected, rows } of batches) {
    yield { rejected: rejected.slice(count), rows: rows.slice(Math.max(0, count - rejected.length)) };
    count = Math.max(0, count - rejected.length - rows.length);
  }
}

/** A table's rows in file order, at `rate` rows a second or else at full speed. `skipped` counts rejected ones too. */
export function replaySource(table: Table, rate: number | undefined, skipped: number = 0): StreamSource {
  const { columns } = table;
  return {
    columns,
    async run(sink, signal) {
      const all = withoutFirst(skipped, readRows(table));
      const batches = rate === undefined ? all : pace(all, rate, signal, systemClock, SHORTEST_PAUSE_MS);
      sink.ready();
      for await (const { rows, rejected } of batches) {
        await sink.take([
          ...rejected.map(({ line, reason, text }) => rejection(`line ${line}`, reason, text)),
          ...rows.map((values) => ({ columns, values })),
        ]);
        if (signal.aborted) return;
      }
    },
  };
}
