import { scramble } from './cell';
import { keys, tableSize } from './value-table';

/**
 * A row's fingerprint is the sum of a hash of each of its values and columns. This adds the column that
 * was encoded last. `hashes` is room for a word for each of its values.
 */
export function addFingerprints(
  column: i32,
  codes: StaticArray<u16>,
  rows: i32,
  hashes: StaticArray<u64>,
  fingerprints: StaticArray<u64>,
): void {
  const salt = scramble(column + 1);
  for (let code = 0; code < tableSize(); code++) hashes[code] = scramble(scramble(keys[code]) + salt);
  for (let row = 0; row < rows; row++) fingerprints[row] += hashes[codes[row]];
}
