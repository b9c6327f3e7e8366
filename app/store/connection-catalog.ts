import type { Database } from 'better-sqlite3';

/** Named settings, kept as JSON. What they mean is the business of the layer that streams. */
export class ConnectionCatalog {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** By name. */
  list(): { name: string; settings: unknown }[] {
    return this.database
      .prepare<[], { name: string; settings: string }>('SELECT name, settings FROM connections ORDER BY name')
      .all()
      .map(({ name, settings }) => ({ name, settings: JSON.parse(settings) }));
  }

  /** Replaces a connection of the same name. */
  save(name: string, settings: object): void {
    this.database
      .prepare('INSERT OR REPLACE INTO connections VALUES (?, ?)')
      .run(name, JSON.stringify(settings));
  }

  delete(name: string): void {
    this.database.prepare('DELETE FROM connections WHERE name = ?').run(name);
  }
}
