import Sqlite from 'better-sqlite3';
import { bytesOf } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { BlockParser } from '../ingest/block-parser.ts';
import { type Block, BlockReader } from '../ingest/blocks.ts';
import type { CsvLayout } from '../ingest/layout.ts';
import type { RejectedRow } from '../ingest/types.ts';
import { type EncodedColumn, encodeColumn } from './column-codec.ts';
import { DATASET_FORMAT_VERSION } from './dataset-file.ts';

// The file joins the workspace only once it is whole, so it needs no journal.
const SCHEMA = `
  PRAGMA page_size = 16384;
  PRAGMA journal_mode = MEMORY;
  PRAGMA synchronous = OFF;
  PRAGMA user_version = ${DATASET_FORMAT_VERSION};
  CREATE TABLE columns (position INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE chunks (
    chunk INTEGER PRIMARY KEY, first_row INTEGER NOT NULL, rows INTEGER NOT NULL, fingerprints BLOB NOT NULL
  );
  CREATE TABLE column_chunks (
    position INTEGER NOT NULL, chunk INTEGER NOT NULL, dictionary BLOB NOT NULL, codes BLOB NOT NULL,
    PRIMARY KEY (position, chunk)
  );
  CREATE TABLE rejected_rows (
    id INTEGER PRIMARY KEY, line INTEGER NOT NULL, reason TEXT NOT NULL, text TEXT NOT NULL, file TEXT
  );`;

interface EncodedChunk {
  rows: number;
  columns: EncodedColumn[];
  fingerprints: Int32Array;
  rejected: RejectedRow[];
}

export const encodeBlockJob: WorkerJob<CsvLayout, Block, EncodedChunk[]> = {
  name: 'encode-block',
  start(layout, checkpoint) {
    const parser = new BlockParser(layout);
    return {
      run: (block) =>
        Array.from(parser.parse(block), (chunk) => {
          checkpoint();
          return { rows: chunk.rows, rejected: chunk.rejected, ...chunk.mapColumns(encodeColumn) };
        }),
    };
  },
};

/** Parses a table's files on the worker threads, and writes it to a new data set file at `path`. */
export async function writeDataset(
  context: WorkContext,
  layout: CsvLayout,
  path: string,
  blockBytes?: number,
): Promise<{ rows: number; rejectedRows: number }> {
  const advance = startPhase(context, 'Reading rows', 'bytes', layout.bytes);
  const reader = new BlockReader(layout, blockBytes, context.onWarning);
  const database = new Sqlite(path);
  try {
    database.exec(`${SCHEMA} BEGIN;`);
    const insertName = database.prepare('INSERT INTO columns VALUES (?, ?)');
    const insertChunk = database.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?)');
    const insertColumn = database.prepare('INSERT INTO column_chunks VALUES (?, ?, ?, ?)');
    const insertRejected = database.prepare(
      'INSERT INTO rejected_rows (line, reason, text, file) VALUES (?, ?, ?, ?)',
    );
    layout.columns.forEach((name, position) => insertName.run(position, name));

    let index = 0;
    let rows = 0;
    let rejectedRows = 0;
    for await (const [chunks, block] of runJob(context, encodeBlockJob, layout, reader.blocks())) {
      reader.release(block);
      for (const chunk of chunks) {
        for (const { line, reason, text, file } of chunk.rejected)
          insertRejected.run(line, reason, text, file ?? null);
        rejectedRows += chunk.rejected.length;
        if (chunk.rows === 0) continue;
        insertChunk.run(index, rows, chunk.rows, bytesOf(chunk.fingerprints));
        chunk.columns.forEach(({ dictionary, codes }, position) =>
          insertColumn.run(position, index, bytesOf(dictionary), bytesOf(codes)),
        );
        index++;
        rows += chunk.rows;
      }
      advance(block.fileBytes);
    }
    database.exec('COMMIT');
    return { rows, rejectedRows };
  } finally {
    database.close();
  }
}
