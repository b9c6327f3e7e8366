import { readRows, type Table } from '../../ingest/table.ts';
import { systemClock } from '../clock.ts';
import { pace } from '../pace.ts';
import { rejection, type StreamSource } from './source.ts';

/** Scoring has a cost for each batch, so a paced replay comes in fewer of them than a producer sends. */
const SHORTEST_PAUSE_MS = 20;

/** A table's rows in file order, at `rate` rows a second or else at full speed. */
export function replaySource(table: Table, rate: number | undefined): StreamSource {
  const { columns } = table;
  return {
    columns,
    async run(sink, signal) {
      const batches =
        rate === undefined
          ? readRows(table)
          : pace(readRows(table), rate, signal, systemClock, SHORTEST_PAUSE_MS);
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
