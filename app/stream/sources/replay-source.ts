import { readRows, type Table } from '../../ingest/table.ts';
import { systemClock } from '../clock.ts';
import { pace } from '../pace.ts';
import { rejection, type StreamSource } from './source.ts';

/** A table's rows in file order, at `rate` rows a second or else at full speed. */
export function replaySource(table: Table, rate: number | undefined): StreamSource {
  const { columns } = table;
  return {
    columns,
    async run(sink, signal) {
      const batches = rate === undefined ? readRows(table) : pace(readRows(table), rate, signal, systemClock);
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
