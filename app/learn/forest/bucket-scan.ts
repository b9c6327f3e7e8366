/**
 * Finds the best place to cut a line of buckets in two, by entropy. There are 32 buckets and 32 class
 * slots so that one word can say which are in use: a small node then costs little to scan or clear.
 */
export const BUCKETS = 32;
export const SLOTS = 32;

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export class BucketScan {
  /** Rows by bucket and slot, at `bucket * SLOTS + slot`. The caller fills it, and `scan` empties it. */
  readonly cells = new Int32Array(BUCKETS * SLOTS);
  /** For each bucket, a bit for each slot that has rows. */
  readonly slotsInBucket = new Int32Array(BUCKETS);
  /** The last bucket on the low side of the best cut. */
  bestBucket = 0;
  private readonly lowRows = new Int32Array(SLOTS);
  private readonly xLogX: Float64Array;

  constructor(mostRows: number) {
    this.xLogX = Float64Array.from({ length: mostRows + 1 }, (_, x) => (x === 0 ? 0 : x * Math.log(x)));
  }

  /** The entropy that the best cut removes, in nats and summed over rows; 0 if there is no cut. */
  scan(rowsBySlot: Int32Array, rows: number, leastRows: number): number {
    const { cells, slotsInBucket, lowRows, xLogX } = this;
    for (let slot = 0; slot < SLOTS; slot++) lowRows[slot] = 0;
    let classTerms = 0;
    let low = 0;
    let bestGain = 0;

    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      let slots = slotsInBucket[bucket];
      if (slots === 0) continue;
      slotsInBucket[bucket] = 0;
      for (; slots !== 0; slots &= slots - 1) {
        const slot = lowestBit(slots);
        const moved = cells[bucket * SLOTS + slot];
        cells[bucket * SLOTS + slot] = 0;
        const before = lowRows[slot];
        const high = rowsBySlot[slot] - before;
        classTerms += xLogX[before + moved] - xLogX[before] + (xLogX[high - moved] - xLogX[high]);
        lowRows[slot] = before + moved;
        low += moved;
      }
      const gain = classTerms + xLogX[rows] - xLogX[low] - xLogX[rows - low];
      if (gain > bestGain && low >= leastRows && rows - low >= leastRows) {
        bestGain = gain;
        this.bestBucket = bucket;
      }
    }
    return bestGain;
  }
}
