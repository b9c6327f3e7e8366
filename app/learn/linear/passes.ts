import type { Random } from '../../common/random.ts';

export interface Block {
  rows: Int32Array;
  /** The share of all passes that came before it. */
  done: number;
}

/** On a small table too, a pass has so many blocks, for a step that changes from block to block. */
const LEAST_BLOCKS = 8;

export function everyRow(rows: number): Int32Array {
  const all = new Int32Array(rows);
  for (let row = 0; row < rows; row++) all[row] = row;
  return all;
}

export function* orderedBlocks(rows: Int32Array, mostRows: number): Generator<Pick<Block, 'rows'>> {
  for (let first = 0; first < rows.length; first += mostRows)
    yield { rows: rows.subarray(first, first + mostRows) };
}

/** Passes over `rows`, each in a new random order, in blocks. */
export function* shuffledBlocks(
  rows: Int32Array,
  passes: number,
  mostRows: number,
  random: Random,
): Generator<Block> {
  const blockRows = Math.min(mostRows, Math.ceil(rows.length / LEAST_BLOCKS));
  for (let pass = 0; pass < passes; pass++) {
    for (let first = 0; first < rows.length; first += blockRows) {
      const rest = rows.subarray(first);
      random.shuffle(rest, Math.min(blockRows, rest.length));
      yield { rows: rest.subarray(0, blockRows), done: (pass + first / rows.length) / passes };
    }
  }
}
