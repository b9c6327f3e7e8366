import Sqlite, { type Database } from 'better-sqlite3';
import { join } from 'node:path';
import { codeOf } from '../../common/errors.ts';
import { migrate } from '../../store/format-version.ts';
import { BUSY_TIMEOUT_MS } from '../../store/workspace.ts';

const MIGRATIONS = [
  `CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT, model TEXT NOT NULL, source TEXT NOT NULL, status TEXT NOT NULL,
     process INTEGER NOT NULL, started_at INTEGER NOT NULL, totals TEXT
   );
   CREATE TABLE windows (
     id INTEGER PRIMARY KEY, run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, position INTEGER NOT NULL,
     last_row INTEGER NOT NULL, summary TEXT NOT NULL, UNIQUE (run, position)
   );
   CREATE INDEX windows_by_row ON windows (run, last_row);
   CREATE TABLE window_rows (
     window INTEGER PRIMARY KEY REFERENCES windows ON DELETE CASCADE, predictions TEXT NOT NULL, sources TEXT NOT NULL
   );
   CREATE TABLE confusion (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, actual TEXT NOT NULL, predicted TEXT NOT NULL,
     count INTEGER NOT NULL, PRIMARY KEY (run, actual, predicted)
   ) WITHOUT ROWID;
   CREATE TABLE rejected_messages (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, position INTEGER NOT NULL, place TEXT NOT NULL,
     reason TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (run, position)
   );
   CREATE TABLE offsets (
     cluster TEXT NOT NULL, consumer_group TEXT NOT NULL, topic TEXT NOT NULL, partition INTEGER NOT NULL,
     next_offset INTEGER NOT NULL, owner INTEGER NOT NULL, PRIMARY KEY (cluster, consumer_group, topic, partition)
   ) WITHOUT ROWID;`,
  'ALTER TABLE runs ADD COLUMN name TEXT',
];

export const RUNS_FILE = 'runs.sqlite';

/** SQLite does not wait for this lock by itself, and two processes may be making the file at once. */
function useLog(database: Database): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ;) {
    try {
      return void database.pragma('journal_mode = WAL');
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
    }
  }
}

/** The runs of a workspace. They are apart from its catalogue, because they are written many times a second. */
export function openRunDatabase(workspaceDirectory: string): Database {
  const database = new Sqlite(join(workspaceDirectory, RUNS_FILE), { timeout: BUSY_TIMEOUT_MS });
  if (database.pragma('page_count', { simple: true }) === 0) database.pragma('auto_vacuum = INCREMENTAL');
  migrate(database, MIGRATIONS);
  useLog(database);
  // A commit never waits for the disk, so that a window is reported the moment it is saved. `OffsetStore`
  // flushes the log and `RunWriter` folds it in, both afterwards.
  database.pragma('synchronous = NORMAL');
  database.pragma('wal_autocheckpoint = 0');
  database.pragma('foreign_keys = ON');
  return database;
}
