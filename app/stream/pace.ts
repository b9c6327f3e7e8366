import type { RowBatch } from '../ingest/table.ts';
import type { Clock } from './clock.ts';

/** At high rates rows leave in small groups, so that there is not a timer for each. */
const SHORTEST_PAUSE_MS = 5;
/** Time lost beyond this, as when a laptop sleeps, is not made up for with a burst. */
const LONGEST_CATCH_UP_MS = 1000;

/** Hands on `rate` rows a second, the first at once. Each row has a set time, so delays do not add up. */
export async function* pace(
  batches: AsyncIterable<RowBatch>,
  rate: number,
  signal: AbortSignal,
  clock: Clock,
  shortestPauseMs: number = SHORTEST_PAUSE_MS,
): AsyncGenerator<RowBatch> {
  const interval = 1000 / rate;
  let nextRowAt: number | undefined;

  for await (const { rows, rejected } of batches) {
    if (rejected.length > 0) yield { rows: [], rejected };
    nextRowAt ??= clock.now();
    for (let sent = 0; sent < rows.length;) {
      if (clock.now() < nextRowAt) {
        await clock.sleepUntil(Math.max(nextRowAt, clock.now() + shortestPauseMs), signal);
      }
      if (signal.aborted) return;
      const now = clock.now();
      nextRowAt = Math.max(nextRowAt, now - LONGEST_CATCH_UP_MS);
      const due = Math.min(Math.floor((now - nextRowAt) / interval) + 1, rows.length - sent);
      yield { rows: rows.slice(sent, sent + due), rejected: [] };
      sent += due;
      nextRowAt += due * interval;
    }
  }
}
