/**
 * The area under the ROC curve, in bounded memory.
 *
 * Rows are counted by the rank of their score: a whole number that rises with it. When there are too
 * many ranks, all of them lose their lowest bit, so neighbours become ties. How many bits are lost
 * depends only on the set of scores, so the result is the same however the rows are split and merged.
 */
import { increase, pack, type PackedCounts, type SparseCounts } from './sparse-counts.ts';

/** Enough that the ties made by coarsening move the area by less than 1e-5. */
const MAX_RANKS = 32_768;

export interface ScoreRankingState {
  lostBits: number;
  negatives: PackedCounts;
  positives: PackedCounts;
}

const scratch = new DataView(new ArrayBuffer(8));

/** The exponent and the first 20 binary digits, which sort as the number does. */
function leadingBits(value: number): number {
  scratch.setFloat64(0, value);
  return scratch.getInt32(0);
}

const HALF = leadingBits(0.5);

/** Measured from the nearer end, so that scores close to 1 stay as distinct as those close to 0. */
function rankOf(score: number): number {
  return score <= 0.5 ? leadingBits(Math.max(score, 0)) - HALF : HALF - leadingBits(Math.max(1 - score, 0));
}

function withoutLowestBit(counts: SparseCounts): SparseCounts {
  const coarser: SparseCounts = new Map();
  counts.forEach((count, rank) => increase(coarser, rank >> 1, count));
  return coarser;
}

export class ScoreRanking {
  private lostBits = 0;
  private negatives: SparseCounts = new Map();
  private positives: SparseCounts = new Map();

  add(isPositive: boolean, score: number): void {
    increase(isPositive ? this.positives : this.negatives, rankOf(score) >> this.lostBits, 1);
    this.keepSmall();
  }

  state(): ScoreRankingState {
    return { lostBits: this.lostBits, negatives: pack(this.negatives), positives: pack(this.positives) };
  }

  merge({ lostBits, negatives, positives }: ScoreRankingState): void {
    while (this.lostBits < lostBits) this.coarsen();
    const shift = this.lostBits - lostBits;
    negatives.keys.forEach((rank, index) => increase(this.negatives, rank >> shift, negatives.counts[index]));
    positives.keys.forEach((rank, index) => increase(this.positives, rank >> shift, positives.counts[index]));
    this.keepSmall();
  }

  /** The chance that a positive row outranks a negative one, a tie being half. Null unless both occur. */
  areaUnderCurve(): number | null {
    if (this.negatives.size === 0 || this.positives.size === 0) return null;
    const ranks = new Int32Array(new Set([...this.negatives.keys(), ...this.positives.keys()])).sort();
    let negativesSoFar = 0;
    let positivesSoFar = 0;
    let wins = 0;
    for (const rank of ranks) {
      const negatives = this.negatives.get(rank) ?? 0;
      const positives = this.positives.get(rank) ?? 0;
      wins += positives * (negativesSoFar + negatives / 2);
      negativesSoFar += negatives;
      positivesSoFar += positives;
    }
    return wins / (negativesSoFar * positivesSoFar);
  }

  private keepSmall(): void {
    while (this.negatives.size + this.positives.size > MAX_RANKS) this.coarsen();
  }

  private coarsen(): void {
    this.lostBits++;
    this.negatives = withoutLowestBit(this.negatives);
    this.positives = withoutLowestBit(this.positives);
  }
}
