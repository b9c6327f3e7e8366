import { inTurns } from '../common/in-turns.ts';
import { deriveSeed, scramble } from '../common/random.ts';
import { valueHasher } from '../ingest/value-hashes.ts';
import type { DatasetFile } from '../store/dataset-file.ts';

const LOT_BITS = 10;
export const LOTS = 1 << LOT_BITS;
export const NO_LOT = 0xffff;
const ROWS_CHECKED_FOR_REPEATS = 20_000;

export interface Lots {
  byRow: Uint16Array;
  /** Among rows spread over the table, the share that repeat another but for the label. */
  repeatedShare: number;
}

/**
 * Deals rows into lots by all their cells but the label. If the label counted, a test set could get one
 * answer to a question and leave training only the other.
 */
export async function drawLots(
  file: DatasetFile,
  target: number,
  seed: number,
  signal: AbortSignal,
): Promise<Lots> {
  const salt = deriveSeed(seed, 0);
  const hashLabels = valueHasher(target);
  const byRow = new Uint16Array(file.rows);
  const checkEvery = Math.ceil(file.rows / ROWS_CHECKED_FOR_REPEATS);
  const checked: number[] = [];

  function drawChunk(chunk: number): void {
    const { firstRow, rows } = file.chunks[chunk];
    const fingerprints = file.fingerprints(chunk);
    const { dictionary, codes } = file.column(target, chunk);
    const labelHashes = hashLabels(dictionary);
    const hashOf = (row: number): number => (fingerprints[2 * row] - labelHashes[2 * codes[row]]) | 0;
    for (let row = 0; row < rows; row++)
      byRow[firstRow + row] = scramble(hashOf(row) ^ salt) >>> (32 - LOT_BITS);
    for (let row = 0; row < rows; row += checkEvery) checked.push(hashOf(row));
  }
  await inTurns(file.chunks.length, signal, drawChunk, 1);
  return { byRow, repeatedShare: 1 - new Set(checked).size / checked.length };
}
