import type { Database } from 'better-sqlite3';
import { UserError } from '../common/errors.ts';

/** A database's format version is SQLite's `user_version`; 0 means that it is new. */
export function readFormatVersion(database: Database, newestKnown: number): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version <= newestKnown) return version;
  database.close();
  throw new UserError(
    `${database.name} was written by a newer Riparian (format ${version}; this one reads up to ` +
      `${newestKnown}). Update Riparian to open it.`,
  );
}

/** Entry N of `migrations` takes a database from format N to N + 1. Released entries never change. */
export function migrate(database: Database, migrations: string[]): void {
  if (readFormatVersion(database, migrations.length) === migrations.length) return;
  const upgrade = database.transaction(() => {
    // Another process may have got here first.
    const version = readFormatVersion(database, migrations.length);
    for (const migration of migrations.slice(version)) database.exec(migration);
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}
