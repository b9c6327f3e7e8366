import { setImmediate } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';

/** About 8 MB, which keeps a monitor that is writing from waiting long. */
const PAGES_AT_A_TIME = 2000;

/** Gives the room of deleted runs back to the disk. */
export async function shrinkRuns(database: Database): Promise<void> {
  const read = (name: string): unknown => database.pragma(name, { simple: true });
  // A file from the first release must be rewritten once, before it can shrink by steps.
  if (read('auto_vacuum') === 0) database.exec('PRAGMA auto_vacuum = INCREMENTAL; VACUUM');
  let freePages = Number(read('freelist_count'));
  do {
    database.exec(`PRAGMA incremental_vacuum(${PAGES_AT_A_TIME}); PRAGMA wal_checkpoint(TRUNCATE)`);
    await setImmediate();
  } while ((freePages -= PAGES_AT_A_TIME) > 0);
}
