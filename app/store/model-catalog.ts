import type { Database } from 'better-sqlite3';
import { basename, join } from 'node:path';
import { freeName } from './free-name.ts';
import type { ModelInfo } from './types.ts';

const SELECT = `SELECT name, file AS path, learner, target, dataset, test_accuracy AS testAccuracy, bytes,
  training_seconds AS trainingSeconds, created_at AS createdAt FROM models`;

export class ModelCatalog {
  private readonly database: Database;
  private readonly folder: string;

  constructor(database: Database, folder: string) {
    this.database = database;
    this.folder = folder;
  }

  /** Newest first. */
  list(): ModelInfo[] {
    return this.select('');
  }

  named(name: string): ModelInfo | undefined {
    return this.select('WHERE name = ?', name)[0];
  }

  /** The request that trained the model in this file, if the workspace has it. */
  choicesJson(path: string): string | null {
    const select = this.database.prepare<[string], string | null>(
      'SELECT choices FROM models WHERE file = ?',
    );
    return select.pluck().get(basename(path)) ?? null;
  }

  /** What the leaderboard found out about the model in this file, if it has been there. */
  standingJson(path: string): string | null {
    const select = this.database.prepare<[string], string>('SELECT standing FROM standings WHERE file = ?');
    return select.pluck().get(basename(path)) ?? null;
  }

  keepStanding(path: string, json: string): void {
    this.database.prepare('INSERT OR REPLACE INTO standings VALUES (?, ?)').run(basename(path), json);
  }

  /** No model is ever replaced: a name that is taken gets a number. */
  add(model: ModelInfo, choicesJson: string | null): ModelInfo {
    const insert = this.database.transaction(() => {
      const name = freeName(model.name, (other) => this.named(other) !== undefined);
      this.database
        .prepare(
          `INSERT INTO models VALUES (@name, @file, @learner, @target, @dataset, @testAccuracy, @bytes,
             @trainingSeconds, @createdAt, @choicesJson)`,
        )
        .run({ ...model, name, file: basename(model.path), choicesJson });
      return { ...model, name };
    });
    return insert.immediate();
  }

  private select(condition: string, ...values: string[]): ModelInfo[] {
    return this.database
      .prepare<string[], ModelInfo>(`${SELECT} ${condition} ORDER BY rowid DESC`)
      .all(...values)
      .map((model) => ({ ...model, path: join(this.folder, model.path) }));
  }
}
