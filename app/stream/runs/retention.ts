import type { Database } from 'better-sqlite3';

const DEFAULT_MEGABYTES = 500;
const DELETED_AT_A_TIME = 8;

export function retentionBytes(): number {
  const megabytes = Number(process.env.RIPARIAN_RUNS_MB);
  return (megabytes > 0 ? megabytes : DEFAULT_MEGABYTES) * 1e6;
}

const USED_BYTES = `SELECT (page_count - freelist_count) * page_size
  FROM pragma_page_count, pragma_freelist_count, pragma_page_size`;

/** The oldest go first. The newest window and the offsets are never dropped. */
const DROP_ROWS = `DELETE FROM window_rows WHERE window IN
  (SELECT window FROM window_rows WHERE window < @newest ORDER BY window LIMIT ${DELETED_AT_A_TIME})`;
const DROP_WINDOWS = `DELETE FROM windows WHERE id IN
  (SELECT id FROM windows WHERE id < @newest ORDER BY id LIMIT ${DELETED_AT_A_TIME})`;
const DROP_EMPTIED_RUNS = `DELETE FROM runs WHERE status != 'running' AND totals IS NOT NULL
  AND NOT EXISTS (SELECT 1 FROM windows WHERE run = runs.id)`;

/** So many of the newest windows keep their rows for as long as there are older windows to drop instead. */
const RECENT_WINDOWS = 100;

/** Returns the function that brings the runs back under the limit: rows go before the windows that summarise them. */
export function retentionKeeper(database: Database, limitBytes: number): (newestWindow: number) => void {
  const usedBytes = database.prepare<[], number>(USED_BYTES).pluck();
  const [dropRows, dropWindows] = [DROP_ROWS, DROP_WINDOWS].map((sql) => database.prepare(sql));
  const dropEmptiedRuns = database.prepare(DROP_EMPTIED_RUNS);
  const isOver = (): boolean => usedBytes.get()! > limitBytes;

  return (newestWindow) => {
    for (const newest of [newestWindow - RECENT_WINDOWS, newestWindow]) {
      while (isOver() && dropRows.run({ newest }).changes > 0);
      while (isOver() && dropWindows.run({ newest }).changes > 0) dropEmptiedRuns.run();
    }
  };
}
