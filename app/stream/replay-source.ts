import { readRows, type Table } from '../ingest/table.ts';
import { systemClock } from './clock.ts';
import { pace } from './pace.ts';
import type { StreamSource } from './source.ts';

/** A table's rows in file order, at `rate` rows a second or else at full speed. */
export function replaySource(table: Table, rate: number | undefined): StreamSource {
  return {
    columns: table.columns,
    batches: (signal) =>
      rate === undefined ? readRows(table) : pace(readRows(table), rate, signal, systemClock),
  };
}
