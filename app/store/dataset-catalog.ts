import type { Database } from 'better-sqlite3';
import { basename, join } from 'node:path';
import { UserError } from '../common/errors.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { freeName } from './free-name.ts';
import { removeIfPossible } from './remove-entry.ts';
import type { DatasetInfo } from './types.ts';

export interface StoredDataset {
  info: DatasetInfo;
  path: string;
  /** What `info.source` lists. */
  locations: string[];
  /** Changes when the source files do, or the options that shape their rows. */
  sourceStamp: string;
}

type Row = Omit<DatasetInfo, 'columns' | 'read'> &
  Record<'columns' | 'read' | 'file' | 'sourceStamp', string> & { locations: string | null };

const SELECT = `SELECT name, source, rows, columns, rejected_rows AS rejectedRows, bytes,
  imported_at AS importedAt, file, source_stamp AS sourceStamp, read_options AS read, locations FROM datasets`;

export class DatasetCatalog {
  private readonly database: Database;
  private readonly folder: string;

  constructor(database: Database, folder: string) {
    this.database = database;
    this.folder = folder;
  }

  /** Newest first. */
  list(): StoredDataset[] {
    return this.select('');
  }

  named(name: string): StoredDataset | undefined {
    return this.select('WHERE name = ?', name)[0];
  }

  at(path: string): StoredDataset | undefined {
    return this.select('WHERE file = ?', basename(path))[0];
  }

  importedFrom(source: string): StoredDataset[] {
    return this.select('WHERE source = ?', source);
  }

  profileJson(name: string): string {
    const json = this.database
      .prepare<[string], string>('SELECT profile FROM datasets WHERE name = ?')
      .pluck()
      .get(name);
    if (json === undefined) throw new UserError(`The data set "${name}" was renamed or deleted meanwhile.`);
    return json;
  }

  /** Keeps a new profile, with the options that it was made with, unless the data set was replaced meanwhile. */
  setProfile({ path, info }: StoredDataset, profileJson: string): void {
    this.database
      .prepare('UPDATE datasets SET profile = ?, read_options = ? WHERE file = ?')
      .run(profileJson, JSON.stringify(info.read), basename(path));
  }

  /** A name can go to a newer import of the same file, but never to another file. */
  checkNameIsFor(name: string, source: string): void {
    const holder = this.named(name)?.info.source ?? source;
    if (holder === source) return;
    throw new UserError(`The name "${name}" belongs to the data set from ${holder}. Choose another name.`);
  }

  /** Replaces an earlier import of the same file and name. Unless the name is `exact`, it may get a number. */
  add(dataset: StoredDataset, profileJson: string, exact: boolean): StoredDataset {
    const { info, path, sourceStamp } = dataset;
    const insert = this.database.transaction(() => {
      if (exact) this.checkNameIsFor(info.name, info.source);
      const name = freeName(info.name, (other) => (this.named(other)?.info ?? info).source !== info.source);
      const earlier = this.named(name);
      // Another process imported the same file meanwhile, and may be reading its copy.
      if (earlier?.sourceStamp === sourceStamp) return { kept: earlier, dropped: dataset };
      this.database
        .prepare(
          `INSERT OR REPLACE INTO datasets VALUES (@name, @file, @source, @sourceStamp, @rows, @columns,
             @rejectedRows, @bytes, @importedAt, @profileJson, @read, @locations)`,
        )
        .run({
          ...info,
          name,
          file: basename(path),
          sourceStamp,
          columns: JSON.stringify(info.columns),
          read: JSON.stringify(info.read),
          locations: JSON.stringify(dataset.locations),
          profileJson,
        });
      return { kept: { ...dataset, info: { ...info, name } }, dropped: earlier };
    });
    const { kept, dropped } = insert.immediate();
    if (dropped) removeIfPossible(dropped.path);
    return kept;
  }

  rename(from: string, to: string): void {
    this.database.prepare('UPDATE datasets SET name = ? WHERE name = ?').run(to, from);
  }

  /** False if it was replaced or deleted meanwhile. */
  forget(path: string): boolean {
    return this.database.prepare('DELETE FROM datasets WHERE file = ?').run(basename(path)).changes > 0;
  }

  private select(condition: string, ...values: string[]): StoredDataset[] {
    const rows = this.database
      .prepare<string[], Row>(`${SELECT} ${condition} ORDER BY rowid DESC`)
      .all(...values);
    return rows.map(({ file, sourceStamp, locations, ...info }) => ({
      info: {
        ...info,
        columns: JSON.parse(info.columns) as string[],
        read: JSON.parse(info.read) as ReadOptions,
      },
      locations: locations === null ? [info.source] : (JSON.parse(locations) as string[]),
      path: join(this.folder, file),
      sourceStamp,
    }));
  }
}
