import type { Database } from 'better-sqlite3';
import { basename, join } from 'node:path';
import { UserError } from '../common/errors.ts';
import { freeName } from './free-name.ts';
import { removeEntry } from './remove-entry.ts';
import type { ModelInfo } from './types.ts';

const SELECT = `SELECT name, file AS path, learner, target, dataset, test_accuracy AS testAccuracy, bytes,
  training_seconds AS trainingSeconds, created_at AS createdAt FROM models`;

/** A standing names its test set, so it is measured again. */
const FOLLOW_DATASET = [
  `DELETE FROM standings WHERE file IN (SELECT file FROM models WHERE choices ->> 'test' = @from)`,
  `UPDATE models SET choices = json_set(choices, '$.test', @to) WHERE choices ->> 'test' = @from`,
  `UPDATE models SET dataset = @to, choices = json_set(choices, '$.data', @to) WHERE dataset = @from`,
];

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

  at(path: string): ModelInfo | undefined {
    return this.select('WHERE file = ?', basename(path))[0];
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

  rename(from: string, to: string): void {
    const rename = this.database.transaction(() => {
      if (from !== to && this.named(to)) throw new UserError(`There is already a model "${to}".`);
      this.database.prepare('UPDATE models SET name = ? WHERE name = ?').run(to, from);
    });
    rename.immediate();
  }

  delete({ path }: ModelInfo): void {
    const forget = this.database.transaction(() => {
      for (const table of ['models', 'standings'])
        this.database.prepare(`DELETE FROM ${table} WHERE file = ?`).run(basename(path));
    });
    removeEntry(path, forget.immediate);
  }

  /** For the models that were trained or tested on a data set whose name changes. */
  followDataset(from: string, to: string): void {
    for (const sql of FOLLOW_DATASET) this.database.prepare(sql).run({ from, to });
  }

  private select(condition: string, ...values: string[]): ModelInfo[] {
    return this.database
      .prepare<string[], ModelInfo>(`${SELECT} ${condition} ORDER BY rowid DESC`)
      .all(...values)
      .map((model) => ({ ...model, path: join(this.folder, model.path) }));
  }
}
