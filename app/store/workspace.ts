import Sqlite, { type Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { partialFileWriter } from '../common/atomic-file.ts';
import { isRunning } from '../common/processes.ts';
import { ConnectionCatalog } from './connection-catalog.ts';
import { DatasetCatalog } from './dataset-catalog.ts';
import { migrate } from './format-version.ts';
import { ModelCatalog } from './model-catalog.ts';
import { RecipeCatalog } from './recipe-catalog.ts';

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

const CATALOG_FILE = 'workspace.sqlite';
const FOLDERS = { datasets: 'sqlite', models: 'riparian' };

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
    mkdirSync(this.directory, { recursive: true });
    this.database = new Sqlite(join(this.directory, CATALOG_FILE));
    migrate(this.database, MIGRATIONS);
    for (const folder of Object.keys(FOLDERS)) {
      mkdirSync(join(this.directory, folder), { recursive: true });
      removeAbandonedFiles(join(this.directory, folder));
    }
    this.datasets = new DatasetCatalog(this.database, join(this.directory, 'datasets'));
    this.models = new ModelCatalog(this.database, join(this.directory, 'models'));
    this.connections = new ConnectionCatalog(this.database);
    this.recipes = new RecipeCatalog(this.database);
  }

  static existsAt(directory: string): boolean {
    return existsSync(join(directory, CATALOG_FILE));
  }

  /** Names from users never become file names. */
  newFilePath(folder: keyof typeof FOLDERS): string {
    return join(this.directory, folder, `${randomUUID()}.${FOLDERS[folder]}`);
  }

  close(): void {
    this.database.close();
  }
}

function removeAbandonedFiles(folder: string): void {
  for (const name of readdirSync(folder)) {
    const writer = partialFileWriter(name);
    if (writer !== null && !isRunning(writer)) rmSync(join(folder, name), { force: true });
  }
}
