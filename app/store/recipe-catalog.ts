import type { Database } from 'better-sqlite3';

/** Each data set's working recipe, kept as JSON. It goes by the name, and so outlasts a new import. */
export class RecipeCatalog {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Undefined if the data set has none. */
  json(dataset: string): string | undefined {
    return this.database
      .prepare<[string], string>('SELECT recipe FROM recipes WHERE dataset = ?')
      .pluck()
      .get(dataset);
  }

  save(dataset: string, recipe: object): void {
    this.database
      .prepare('INSERT OR REPLACE INTO recipes VALUES (?, ?)')
      .run(dataset, JSON.stringify(recipe));
  }

  move(from: string, to: string): void {
    this.delete(to);
    this.database.prepare('UPDATE recipes SET dataset = ? WHERE dataset = ?').run(to, from);
  }

  delete(dataset: string): void {
    this.database.prepare('DELETE FROM recipes WHERE dataset = ?').run(dataset);
  }
}
