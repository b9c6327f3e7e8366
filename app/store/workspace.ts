import Sqlite, { type Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { isHeld, partialFiles } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import { makeFolder } from '../common/files.ts';
import { ConnectionCatalog } from './connection-catalog.ts';
import { DatasetCatalog, type StoredDataset } from './dataset-catalog.ts';
import { migrate } from './format-version.ts';
import { ModelCatalog } from './model-catalog.ts';
import { RecipeCatalog } from './recipe-catalog.ts';
import { removeEntry, removeIfPossible } from './remove-entry.ts';

const MIGRATIONS = [
  `CREATE TABLE datasets (
     name TEXT PRIMARY KEY, file TEXT NOT NULL, source TEXT NOT NULL, source_stamp TEXT NOT NULL,
     rows INTEGER NOT NULL, columns TEXT NOT NULL, rejected_rows INTEGER NOT NULL, bytes INTEGER NOT NULL,
     imported_at TEXT NOT NULL, profile TEXT NOT NULL
   );
   CREATE TABLE models (
     name TEXT PRIMARY KEY, file TEXT NOT NULL, learner TEXT NOT NULL, target TEXT NOT NULL,
     dataset TEXT NOT NULL, test_accuracy REAL, bytes INTEGER NOT NULL, training_seconds REAL NOT NULL,
     created_at TEXT NOT NULL
   );
   CREATE TABLE connections (name TEXT PRIMARY KEY, settings TEXT NOT NULL);`,
  `ALTER TABLE datasets ADD COLUMN read_options TEXT NOT NULL DEFAULT '{}';
   ALTER TABLE datasets ADD COLUMN locations TEXT;
   ALTER TABLE models ADD COLUMN choices TEXT;
   CREATE TABLE standings (file TEXT PRIMARY KEY, standing TEXT NOT NULL);
   CREATE TABLE recipes (dataset TEXT PRIMARY KEY, recipe TEXT NOT NULL);`,
];

export const CATALOG_FILE = 'workspace.sqlite';
const FOLDERS = { datasets: 'sqlite', models: 'riparian' };
/** As `newFilePath` names them. */
export const OWN_FILE = /^[0-9a-f-]{36}\.(sqlite|riparian)$/;
/** Not `downloads`, whose partial files can be resumed. */
const SWEPT_FOLDERS = [...Object.keys(FOLDERS), 'samples', 'checkpoints', 'uploads', 'commands'];

/** Other processes write for a few milliseconds at a time, but a busy disk can make that seconds. */
export const BUSY_TIMEOUT_MS = 30_000;

/**
 * A folder with a catalogue, and a file for each data set and model. A file is written under a partial
 * name and entered in the catalogue last, so work that is cut short leaves nothing behind that counts.
 */
export class Workspace {
  readonly directory: string;
  readonly datasets: DatasetCatalog;
  readonly models: ModelCatalog;
  readonly connections: ConnectionCatalog;
  readonly recipes: RecipeCatalog;
  private readonly database: Database;

  constructor(directory: string) {
    this.directory = resolve(directory);
    makeFolder(this.directory);
    this.database = new Sqlite(join(this.directory, CATALOG_FILE), { timeout: BUSY_TIMEOUT_MS });
    migrate(this.database, MIGRATIONS);
    for (const folder of Object.keys(FOLDERS)) makeFolder(join(this.directory, folder));
    this.datasets = new DatasetCatalog(this.database, join(this.directory, 'datasets'));
    this.models = new ModelCatalog(this.database, join(this.directory, 'models'));
    this.connections = new ConnectionCatalog(this.database);
    this.recipes = new RecipeCatalog(this.database);
    this.removeAbandonedFiles();
  }

  static existsAt(directory: string): boolean {
    return existsSync(join(directory, CATALOG_FILE));
  }

  /** Names from users never become file names. */
  newFilePath(folder: keyof typeof FOLDERS): string {
    return join(this.directory, folder, `${randomUUID()}.${FOLDERS[folder]}`);
  }

  listedFiles(): Set<string> {
    return new Set([...this.datasets.list(), ...this.models.list()].map(({ path }) => path));
  }

  renameDataset(from: string, to: string): void {
    if (from === to) return;
    const rename = this.database.transaction(() => {
      if (this.datasets.named(to)) throw new UserError(`There is already a data set "${to}".`);
      // Models of a deleted data set of that name must not pass for models of this one.
      this.models.followDataset(to, `${to} (deleted)`);
      this.models.followDataset(from, to);
      this.recipes.move(from, to);
      this.datasets.rename(from, to);
    });
    rename.immediate();
  }

  deleteDataset({ info, path }: StoredDataset): void {
    if (isHeld(path))
      throw new UserError(`A model is being trained on "${info.name}". Wait for that, or cancel it.`);
    const forget = this.database.transaction(() => {
      if (this.datasets.forget(path)) this.recipes.delete(info.name);
    });
    removeEntry(path, forget.immediate);
  }

  close(): void {
    this.database.close();
  }

  private removeAbandonedFiles(): void {
    for (const folder of SWEPT_FOLDERS) {
      for (const { path, of, isAbandoned } of partialFiles(join(this.directory, folder))) {
        if (!isAbandoned) continue;
        // Its writer may have died between finishing the file and entering it.
        if (folder in FOLDERS && OWN_FILE.test(basename(of)) && !this.listedFiles().has(of))
          removeIfPossible(of);
        removeIfPossible(path);
      }
    }
  }
}
