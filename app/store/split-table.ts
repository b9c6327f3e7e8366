import { BlockParser } from '../ingest/block-parser.ts';
import { type Block, BlockReader, DEFAULT_BLOCK_BYTES } from '../ingest/blocks.ts';
import type { Chunk, ColumnChunk } from '../ingest/chunk.ts';
import type { CsvLayout } from '../ingest/layout.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { Table } from '../ingest/table.ts';
import { DatasetFile } from './dataset-file.ts';

/** Where a table's rows are, in a form that can be sent to a worker thread. */
export type TableSource = { layout: CsvLayout } | { datasetPath: string };

/** A part of a table that a worker thread can read on its own. */
export type Piece = { amount: number } & ({ block: Block } | { chunk: number; firstRow: number });

/** A CSV file or an imported data set, which can be read in order here or piece by piece on worker threads. */
export interface SplitTable extends Table {
  source: TableSource;
  /** What the user said about how it is written. */
  read?: ReadOptions;
  /** The sum of the pieces' amounts. */
  size: { unit: 'bytes' | 'rows'; total: number };
  /** With `mostRows`, the pieces are about that small or smaller. */
  pieces(mostRows?: number): AsyncIterable<Piece> | Iterable<Piece>;
  /** Says that a piece's memory can be used again. */
  release(piece: Piece): void;
}

export interface PieceReader {
  read(piece: Piece): Iterable<Chunk>;
  close(): void;
}

/** Small, so that a thread that reads rows itself is never busy for long. */
const IN_ORDER_BLOCK_BYTES = 1024 * 1024;

export function csvTable(layout: CsvLayout, onWarning?: (message: string) => void): SplitTable {
  // The rows may be read more than once.
  const said = new Set<string>();
  function warnOnce(message: string): void {
    if (!said.has(message)) onWarning?.(message);
    said.add(message);
  }
  let reader: BlockReader | undefined;
  return {
    columns: layout.columns,
    source: { layout },
    size: { unit: 'bytes', total: layout.bytes },
    async *pieces(mostRows = Infinity) {
      const shortRowBytes = 2 * layout.columns.length;
      reader = new BlockReader(layout, Math.min(DEFAULT_BLOCK_BYTES, mostRows * shortRowBytes), warnOnce);
      for await (const block of reader.blocks()) yield { block, amount: block.fileBytes };
    },
    release(piece) {
      if ('block' in piece) reader?.release(piece.block);
    },
    async *chunks() {
      const smallBlocks = new BlockReader(layout, IN_ORDER_BLOCK_BYTES, warnOnce);
      const parser = new BlockParser(layout);
      for await (const block of smallBlocks.blocks()) {
        yield* parser.parse(block);
        smallBlocks.release(block);
      }
    },
  };
}

export function storedTable(datasetPath: string): SplitTable {
  const file = new DatasetFile(datasetPath);
  const { columns, chunks, rows } = file;
  file.close();
  return {
    columns,
    source: { datasetPath },
    size: { unit: 'rows', total: rows },
    *pieces(mostRows = Infinity) {
      for (const { index, rows } of chunks) {
        for (let firstRow = 0; firstRow < rows; firstRow += mostRows) {
          yield { chunk: index, firstRow, amount: Math.min(mostRows, rows - firstRow) };
        }
      }
    },
    release: () => undefined,
    *chunks() {
      const open = new DatasetFile(datasetPath);
      try {
        for (const { index } of chunks) yield open.chunk(index);
      } finally {
        open.close();
      }
    },
  };
}

export function openPieceReader(source: TableSource): PieceReader {
  if ('layout' in source) {
    const parser = new BlockParser(source.layout);
    return { read: (piece) => ('block' in piece ? parser.parse(piece.block) : []), close: () => undefined };
  }
  const file = new DatasetFile(source.datasetPath);
  return {
    read: (piece) =>
      'chunk' in piece ? [someRows(file.chunk(piece.chunk), piece.firstRow, piece.amount)] : [],
    close: () => file.close(),
  };
}

function someRows(chunk: Chunk, firstRow: number, rows: number): Chunk {
  if (rows === chunk.rows) return chunk;
  function column(index: number): ColumnChunk {
    const { dictionary, codes } = chunk.column(index);
    const some = codes.subarray(firstRow, firstRow + rows);
    const counts = new Int32Array(dictionary.size);
    for (let row = 0; row < rows; row++) counts[some[row]]++;
    return { dictionary: { ...dictionary, counts }, codes: some };
  }
  return { ...chunk, rows, column };
}
