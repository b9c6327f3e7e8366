/** The rows that a view of the data reads: all of them, or a sample. Either is a list of pieces. */
import { sharedArray, sum } from '../common/arrays.ts';
import { valueReader } from '../ingest/chunk.ts';
import { trimCell } from '../profile/cell-text.ts';
import { spreadSample } from '../profile/row-sample.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { spreadChunks } from '../store/excerpt.ts';
import { COUNTED_SAMPLE_ROWS, EXACT_DICTIONARY_BYTES, SAMPLED_CHUNKS } from './thresholds.ts';
import type { Coverage } from './types.ts';

export interface Piece {
  chunk: number;
  rows: number;
  /** Rows of the chunk; null for all. */
  picks: Int32Array | null;
}

export const rowsIn = (pieces: { rows: number }[]): number => sum(pieces.map(({ rows }) => rows));

export function coverageOf(file: DatasetFile, pieces: Piece[]): Coverage {
  return { rowsRead: rowsIn(pieces), rows: file.rows };
}

function allPieces({ chunks }: DatasetFile): Piece[] {
  return chunks.map(({ index, rows }) => ({ chunk: index, rows, picks: null }));
}

/** How many chunks to take `rows` from: the `usual` number, or more if they are small, as those of small files are. */
export function sampledChunks(file: DatasetFile, rows: number, usual: number = SAMPLED_CHUNKS): number {
  return Math.max(usual, Math.ceil((file.chunks.length * rows) / file.rows));
}

/** Up to `count` rows, spread over chunks that are themselves spread over the data set. */
export function samplePieces(file: DatasetFile, count: number): Piece[] {
  if (file.rows <= count) return allPieces(file);
  const chunks = spreadChunks(file.chunks, sampledChunks(file, count));
  const sample = spreadSample(rowsIn(chunks), count, 0);
  let [start, next] = [0, 0];
  return chunks.flatMap(({ index, rows }) => {
    const first = next;
    while (sample[next] < start + rows) next++;
    const picks = sample.slice(first, next).map((row) => row - start);
    start += rows;
    return picks.length > 0 ? { chunk: index, rows: picks.length, picks } : [];
  });
}

/** The rows of `pieces`, as the data set numbers them. */
export function rowNumbers(file: DatasetFile, pieces: Piece[]): Int32Array {
  const numbers = sharedArray(Int32Array, rowsIn(pieces));
  let filled = 0;
  for (const { chunk, rows, picks } of pieces)
    for (let row = 0; row < rows; row++)
      numbers[filled++] = file.chunks[chunk].firstRow + (picks?.[row] ?? row);
  return numbers;
}

/** Every row, unless the columns have so many values that reading them all would be slow. */
export function affordablePieces(file: DatasetFile, columns: number[]): Piece[] {
  const bytes = sum(columns.map((column) => file.dictionaryBytes(column)));
  return bytes <= EXACT_DICTIONARY_BYTES ? allPieces(file) : samplePieces(file, COUNTED_SAMPLE_ROWS);
}

export interface PieceCells {
  /** For each row. */
  codes: Uint16Array;
  /** For each code: the rows that have it, and what was made of its text if any do. */
  counts: Int32Array;
  numbers: Float64Array;
}

/** Calls `interpret` once for each trimmed value that occurs. */
export function readPiece(
  file: DatasetFile,
  column: number,
  { chunk, picks }: Piece,
  interpret: (text: string) => number,
): PieceCells {
  const { dictionary, codes } = picks ? file.pick(column, chunk, picks) : file.column(column, chunk);
  const counts = picks ? new Int32Array(dictionary.size) : dictionary.counts;
  if (picks) for (const code of codes) counts[code]++;
  const read = valueReader(dictionary, codes.length);
  const numbers = new Float64Array(dictionary.size);
  for (let code = 0; code < numbers.length; code++)
    if (counts[code] > 0) numbers[code] = interpret(trimCell(read(code)));
  return { codes, counts, numbers };
}

/** A number for each row of a sample. */
export function readNumbers(
  file: DatasetFile,
  column: number,
  pieces: Piece[],
  interpret: (text: string) => number,
): Float64Array {
  const byRow = new Float64Array(rowsIn(pieces));
  let row = 0;
  for (const piece of pieces) {
    const { codes, numbers } = readPiece(file, column, piece, interpret);
    for (const code of codes) byRow[row++] = numbers[code];
  }
  return byRow;
}
