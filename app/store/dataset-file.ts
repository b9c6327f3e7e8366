import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { UserError } from '../common/errors.ts';
import type { Chunk, ColumnChunk, Dictionary } from '../ingest/chunk.ts';
import type { RejectedRow } from '../ingest/types.ts';
import { unpackAt } from './bit-packing.ts';
import { decodeColumn, decodeDictionary, type EncodedColumn } from './column-codec.ts';
import { parseDatasetPath, spreadChunks } from './excerpt.ts';
import { readFormatVersion } from './format-version.ts';

export const DATASET_FORMAT_VERSION = 1;

export interface ChunkPlace {
  index: number;
  firstRow: number;
  rows: number;
}

/** Reads one data set's SQLite file, which never changes once it is imported, or an excerpt of it. */
export class DatasetFile {
  readonly path: string;
  readonly columns: string[];
  readonly chunks: ChunkPlace[];
  readonly rows: number;
  /** For each of `chunks`, its number in the file. */
  private readonly stored: number[];
  private readonly database: Database;
  private readonly selectColumn: Statement<[number, number], EncodedColumn>;
  private readonly selectDictionary: Statement<[number, number], { dictionary: Uint8Array }>;

  constructor(path: string) {
    const { file, mostChunks } = parseDatasetPath(path);
    if (!existsSync(file)) throw new UserError(`The data set's file ${file} is gone. Import it again.`);
    this.path = path;
    this.database = new Sqlite(file, { readonly: true });
    readFormatVersion(this.database, DATASET_FORMAT_VERSION);
    this.columns = this.database
      .prepare<[], string>('SELECT name FROM columns ORDER BY position')
      .pluck()
      .all();
    const all = this.database
      .prepare<[], { chunk: number; rows: number }>('SELECT chunk, rows FROM chunks ORDER BY chunk')
      .all();
    const chunks = spreadChunks(all, mostChunks);
    this.stored = chunks.map(({ chunk }) => chunk);
    let end = 0;
    this.chunks = chunks.map(({ rows }, index) => ({ index, firstRow: (end += rows) - rows, rows }));
    this.rows = end;
    const cell = 'FROM column_chunks WHERE position = ? AND chunk = ?';
    this.selectColumn = this.database.prepare(`SELECT dictionary, codes ${cell}`);
    this.selectDictionary = this.database.prepare(`SELECT dictionary ${cell}`);
  }

  dictionary(column: number, chunk: number): Dictionary {
    return decodeDictionary(this.selectDictionary.get(column, this.stored[chunk])!.dictionary);
  }

  column(column: number, chunk: number): ColumnChunk {
    return decodeColumn(
      this.selectColumn.get(column, this.stored[chunk])!,
      new Uint16Array(this.chunks[chunk].rows),
    );
  }

  /** Just some rows of a chunk. */
  pick(column: number, chunk: number, rows: Int32Array): ColumnChunk {
    const { dictionary, codes } = this.selectColumn.get(column, this.stored[chunk])!;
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
      .get(this.stored[chunk])!;
    // The copy is aligned for words.
    return new Int32Array(new Uint8Array(blob).buffer);
  }

  /** The bytes that a column's dictionaries take, which bounds the memory that its distinct values need. */
  dictionaryBytes(column: number): number {
    return this.database
      .prepare<[number, string], number>(
        `SELECT total(length(dictionary)) FROM column_chunks
         WHERE position = ? AND chunk IN (SELECT value FROM json_each(?))`,
      )
      .pluck()
      .get(column, JSON.stringify(this.stored))!;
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
