/**
 * Which rows each tree grows on. On a small table a tree takes most rows, at random. On a large one the
 * rows are dealt out among a round of trees, so a tree stays quick and every row still counts.
 */
import { deriveSeed, scramble } from '../../common/random.ts';
import { BOOTSTRAP_SHARE, ROWS_PER_FOURTH_ROOT } from './tuning.ts';

export interface Bagging {
  /** The share of the rows that a tree gets. */
  share: number;
  /** So many trees in a row share no row. */
  treesPerRound: number;
}

const EVERY_ROW: Bagging = { share: 1, treesPerRound: 1 };

export function chooseBagging(rows: number, trees: number): Bagging {
  const treesPerRound = Math.min(trees, Math.round(rows ** 0.75 / ROWS_PER_FOURTH_ROOT));
  if (treesPerRound > 1) return { share: 1 / treesPerRound, treesPerRound };
  return trees === 1 ? EVERY_ROW : { share: BOOTSTRAP_SHARE, treesPerRound: 1 };
}

/** More rows than any tree gets, barring odds far below those of a hardware fault. */
export function mostRowsPerTree(rows: number, { share }: Bagging): number {
  return Math.min(rows, Math.ceil(rows * share + 10 * Math.sqrt(rows * share) + 10));
}

/** Each row draws a lot, anew for each round, and a tree takes one stretch of the lots. */
export class Bag {
  private readonly salt: number;
  private readonly from: number;
  private readonly to: number;

  constructor({ share, treesPerRound }: Bagging, seed: number, tree: number) {
    const turn = tree % treesPerRound;
    this.salt = deriveSeed(~seed, tree - turn);
    this.from = Math.round(turn * share * 2 ** 30);
    this.to = Math.round((turn + 1) * share * 2 ** 30);
  }

  has(row: number): boolean {
    const lot = scramble((row + this.salt) | 0) >>> 2;
    return ((lot - this.from) | (this.to - 1 - lot)) >= 0;
  }

  /** Writes the tree's rows to `buffer`, and returns that part of it. There is at least one. */
  draw(rows: number, buffer: Int32Array): Int32Array {
    let count = 0;
    for (let row = 0; row < rows && count < buffer.length; row++) {
      buffer[count] = row;
      count += Number(this.has(row));
    }
    return buffer.subarray(0, Math.max(1, count));
  }
}
