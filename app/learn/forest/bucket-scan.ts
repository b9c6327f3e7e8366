/**
 * Finds the best place to cut a line of buckets in two, by entropy. There are 32 buckets and 32 class
 * slots so that one word can say which are in use: a small node then costs little to scan or clear.
 */
export const BUCKETS = 32;
export const SLOTS = 32;

/** Sampled rows, as the scan needs to know them. */
export interface SlotCounts {
  rows: number;
  rowsBySlot: Int32Array;
  /** The rows in odd slots, which are those of class group one. */
  groupOneRows: number;
  /** A bit for each slot that has rows. */
  usedSlots: number;
  /** Neither side of a cut may have fewer rows. */
  leastRows: number;
}

/** Tells a cut that gains nothing from no cut. */
const GAIN_OF_ANY_CUT = 1e-9;

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export class BucketScan {
  /** Rows by bucket and slot, at `bucket * SLOTS + slot`. The caller fills it, and `scan` empties it. */
  readonly cells = new Int32Array(BUCKETS * SLOTS);
  /** For each bucket, a bit for each slot that has rows. Filled and emptied likewise. */
  readonly slotsInBucket = new Int32Array(BUCKETS);
  /** The last bucket on the low side of the best cut. */
  bestBucket = 0;
  private readonly lowRows = new Int32Array(SLOTS);
  private readonly xLogX: Float64Array;

  constructor(mostRows: number) {
    this.xLogX = Float64Array.from({ length: mostRows + 1 }, (_, x) => (x === 0 ? 0 : x * Math.log(x)));
  }

  /**
   * The entropy that the best cut removes, in nats and summed over rows; 0 if there is no cut. With
   * `groupOneHigh`, only cuts that put more than its share of group one on the high side count.
   */
  scan(counts: SlotCounts, usedBuckets: number, groupOneHigh: boolean): number {
    const { cells, slotsInBucket, lowRows, xLogX } = this;
    const { rows, rowsBySlot, groupOneRows, leastRows } = counts;
    for (let slots = counts.usedSlots; slots !== 0; slots &= slots - 1) lowRows[lowestBit(slots)] = 0;
    let classTerms = xLogX[rows];
    let low = 0;
    let lowGroupOne = 0;
    let bestGain = 0;

    for (let buckets = usedBuckets; buckets !== 0; buckets &= buckets - 1) {
      const bucket = lowestBit(buckets);
      for (let slots = slotsInBucket[bucket]; slots !== 0; slots &= slots - 1) {
        const slot = lowestBit(slots);
        const moved = cells[bucket * SLOTS + slot];
        const before = lowRows[slot];
        const high = rowsBySlot[slot] - before;
        classTerms += xLogX[before + moved] - xLogX[before] + (xLogX[high - moved] - xLogX[high]);
        cells[bucket * SLOTS + slot] = 0;
        lowRows[slot] = before + moved;
        low += moved;
        lowGroupOne += moved * (slot & 1);
      }
      slotsInBucket[bucket] = 0;
      const gain = Math.max(classTerms - xLogX[low] - xLogX[rows - low], GAIN_OF_ANY_CUT);
      if (gain <= bestGain || low < leastRows || rows - low < leastRows) continue;
      if (groupOneHigh && lowGroupOne * rows >= low * groupOneRows) continue;
      bestGain = gain;
      this.bestBucket = bucket;
    }
    return bestGain;
  }
}
