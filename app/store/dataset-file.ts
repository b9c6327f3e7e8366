import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { UserError } from '../common/errors.ts';
import type { Chunk, ColumnChunk, Dictionary } from '../ingest/chunk.ts';
import type { RejectedRow } from '../ingest/types.ts';
import { unpackAt } from './bit-packing.ts';
import { decodeColumn, decodeDictionary, type EncodedColumn } from './column-codec.ts';
import { readFormatVersion } from './format-version.ts';

export const DATASET_FORMAT_VERSION = 1;

export interface ChunkPlace {
  index: number;
  firstRow: number;
  rows: number;
}

/** Reads one data set's SQLite file, which never changes once it is imported. */
export class DatasetFile {
  readonly path: string;
  readonly columns: string[];
  readonly chunks: ChunkPlace[];
  readonly rows: number;
  private readonly database: Database;
  private readonly selectColumn: Statement<[number, number], EncodedColumn>;
  private readonly selectDictionary: Statement<[number, number], { dictionary: Uint8Array }>;

  constructor(path: string) {
    if (!existsSync(path)) throw new UserError(`The data set's file ${path} is gone. Import it again.`);
    this.path = path;
    this.database = new Sqlite(path, { readonly: true });
    readFormatVersion(this.database, DATASET_FORMAT_VERSION);
    this.columns = this.database
      .prepare<[], string>('SELECT name FROM columns ORDER BY position')
      .pluck()
      .all();
    this.chunks = this.database
      .prepare<[], ChunkPlace>(
        'SELECT chunk AS "index", first_row AS firstRow, rows FROM chunks ORDER BY chunk',
      )
      .all();
    this.rows = this.chunks.reduce((rows, chunk) => rows + chunk.rows, 0);
    const cell = 'FROM column_chunks WHERE position = ? AND chunk = ?';
    this.selectColumn = this.database.prepare(`SELECT dictionary, codes ${cell}`);
    this.selectDictionary = this.database.prepare(`SELECT dictionary ${cell}`);
  }

  dictionary(column: number, chunk: number): Dictionary {
    return decodeDictionary(this.selectDictionary.get(column, chunk)!.dictionary);
  }

  column(column: number, chunk: number): ColumnChunk {
    return decodeColumn(this.selectColumn.get(column, chunk)!, new Uint16Array(this.chunks[chunk].rows));
  }

  /** Just some rows of a chunk. */
  pick(column: number, chunk: number, rows: Int32Array): ColumnChunk {
    const { dictionary, codes } = this.selectColumn.get(column, chunk)!;
    return { dictionary: decodeDictionary(dictionary), codes: unpackAt(codes, rows) };
  }

  chunk(index: number): Chunk {
    return { rows: this.chunks[index].rows, column: (column) => this.column(column, index), rejected: [] };
  }

  /** Two words for each row; see `ParsedChunk`. */
  fingerprints(chunk: number): Int32Array {
    const blob = this.database
      .prepare<[number], Uint8Array>('SELECT fingerprints FROM chunks WHERE chunk = ?')
      .pluck()
      .get(chunk)!;
    // The copy is aligned for words.
    return new Int32Array(new Uint8Array(blob).buffer);
  }

  /** The bytes that a column's dictionaries take, which bounds the memory that its distinct values need. */
  dictionaryBytes(column: number): number {
    return this.database
      .prepare<[number], number>('SELECT total(length(dictionary)) FROM column_chunks WHERE position = ?')
      .pluck()
      .get(column)!;
  }

  rejectedRows(offset: number, limit: number): RejectedRow[] {
    // The first release wrote no `file` column.
    return this.database
      .prepare<[number, number], RejectedRow>('SELECT * FROM rejected_rows WHERE id > ? ORDER BY id LIMIT ?')
      .all(offset, limit)
      .map(({ file, line, reason, text }) => ({ ...(file ? { file } : {}), line, reason, text }));
  }

  close(): void {
    this.database.close();
  }
}

export async function withDatasetFile<T>(
  path: string,
  use: (file: DatasetFile) => T | Promise<T>,
): Promise<T> {
  const file = new DatasetFile(path);
  try {
    return await use(file);
  } finally {
    file.close();
  }
}
