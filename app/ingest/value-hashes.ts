import { CellTable, NO_DIALECT } from './cell-table.ts';
import type { Dictionary } from './chunk.ts';
import { MAX_CHUNK_ROWS } from './limits.ts';

/** Returns the function that gives, for each value of a column, the two words it adds to a row's fingerprint. */
export function valueHasher(column: number): (dictionary: Dictionary) => Int32Array {
  const room = { hashes: 8 * MAX_CHUNK_ROWS, fingerprints: 8 * MAX_CHUNK_ROWS };
  const table = new CellTable(1, NO_DIALECT, room);
  const { call, at } = table;
  return ({ size, text, offsets }) => {
    table.text.set(text);
    for (let code = 0; code < size; code++) {
      table.bounds.set(offsets.subarray(code, code + 2));
      table.storeRow(code);
    }
    table.viewColumn(0, size);
    const hashes = new Int32Array(table.buffer, at.fingerprints, 2 * size).fill(0);
    call.addFingerprints(column, at.codes, size, at.hashes, at.fingerprints);
    return hashes;
  };
}
