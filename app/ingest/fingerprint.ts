import { deriveSeed, scramble } from '../common/random.ts';
import type { ParsedChunk } from './block-parser.ts';

/**
 * A 64-bit hash of each row, as two words: the sum of a hash of each of its values and columns.
 * Equal rows have equal fingerprints, however they were quoted and whichever chunk they are in.
 */
export function fingerprintRows(chunk: ParsedChunk, width: number): Int32Array {
  const fingerprints = new Int32Array(2 * chunk.rows);
  const hashes = new Int32Array(2 * chunk.rows);
  for (let column = 0; column < width; column++) {
    const { dictionary, codes } = chunk.column(column);
    hashKeys(dictionary.keys, dictionary.size, deriveSeed(0, column), hashes);
    addHashes(codes, hashes, fingerprints);
  }
  return fingerprints;
}

/** Rounds of a Feistel network, so that two keys never share a hash. */
function hashKeys(keys: Int32Array, size: number, salt: number, hashes: Int32Array): void {
  for (let index = 0; index < 2 * size; index += 2) {
    const low = keys[index] ^ scramble(keys[index + 1] ^ salt);
    const high = keys[index + 1] ^ scramble((low + salt) | 0);
    hashes[index] = scramble(low ^ scramble(high));
    hashes[index + 1] = scramble(high ^ salt);
  }
}

function addHashes(codes: Uint16Array, hashes: Int32Array, fingerprints: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    const hash = 2 * codes[row];
    fingerprints[2 * row] += hashes[hash];
    fingerprints[2 * row + 1] += hashes[hash + 1];
  }
}
