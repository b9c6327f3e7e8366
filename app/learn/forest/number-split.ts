/**
 * Splits on a number. The codes that the node holds are spread over the buckets, so cuts get finer as
 * nodes get smaller. Missing values take a bucket at one end or the other, chosen at random.
 */
import type { Random } from '../../common/random.ts';
import { MISSING_CODE } from '../../recipe/recipe.ts';
import type { TreeWriter } from '../trees/tree-writer.ts';
import { BUCKETS, type BucketScan, SLOTS } from './bucket-scan.ts';
import type { NodeRows } from './node-rows.ts';
import type { Splitter } from './splitter.ts';
import type { TreeRows } from './tree-rows.ts';

const HIGHEST_CODE = 0xffff;
/** Marks a cut that leaves missing values on the high side. */
const MISSING_HIGH = 1 << 17;

export class NumberSplitter implements Splitter {
  /** The highest code on the low side, and maybe `MISSING_HIGH`. */
  cut = 0;
  private readonly tree: TreeRows;
  private readonly node: NodeRows;
  private readonly buckets: BucketScan;
  private readonly writer: TreeWriter;
  private readonly values: Uint16Array;

  constructor(tree: TreeRows, node: NodeRows, buckets: BucketScan, writer: TreeWriter) {
    this.tree = tree;
    this.node = node;
    this.buckets = buckets;
    this.writer = writer;
    this.values = new Uint16Array(node.offsets.length);
  }

  try(feature: number, random: Random): number {
    const { values, node } = this;
    const { rows, offsets, slots } = node;
    const { codes } = this.tree;
    const { cells, slotsInBucket } = this.buckets;

    // One less than the lowest, with the missing code wrapped round to the top.
    let belowLowest = HIGHEST_CODE;
    let highest = 0;
    for (let index = 0; index < rows; index++) {
      const code = codes[offsets[index] + feature];
      values[index] = code;
      belowLowest = Math.min(belowLowest, (code - 1) & HIGHEST_CODE);
      highest = Math.max(highest, code);
    }
    if (highest === MISSING_CODE) return 0;

    // The buckets start at a random place, so that trees do not all cut at the same codes.
    const width = Math.ceil((highest - belowLowest) / (BUCKETS - 3));
    const origin = belowLowest + 1 - width - random.below(width);
    const missingBucket = random.below(2) * (BUCKETS - 1);
    const perCode = 1 / width;
    let usedBuckets = 0;
    for (let index = 0; index < rows; index++) {
      const code = values[index];
      const bucket = code === MISSING_CODE ? missingBucket : ((code - origin + 0.5) * perCode) | 0;
      cells[bucket * SLOTS + slots[index]]++;
      slotsInBucket[bucket] |= 1 << slots[index];
      usedBuckets |= 1 << bucket;
    }

    const gain = this.buckets.scan(node, usedBuckets, false);
    const edge = origin + (this.buckets.bestBucket + 1) * width - 1;
    const hasMissingHigh = usedBuckets >>> (BUCKETS - 1) === 1;
    this.cut = Math.max(0, Math.min(edge, highest)) | (hasMissingHigh ? MISSING_HIGH : 0);
    return gain;
  }

  /** The cut moves to the middle of the gap between the sampled values on its two sides. */
  apply(feature: number, cut: number, random: Random): number {
    const { rows, offsets, start, end } = this.node;
    const { codes } = this.tree;
    const edge = cut & HIGHEST_CODE;
    let below = MISSING_CODE;
    let above = HIGHEST_CODE + 1;
    let lowRows = 0;
    let missingRows = 0;
    for (let index = 0; index < rows; index++) {
      const code = codes[offsets[index] + feature];
      if (code <= edge) below = Math.max(below, code);
      else above = Math.min(above, code);
      lowRows += Number(code <= edge);
      missingRows += Number(code === MISSING_CODE);
    }
    // Where training met no missing value, one goes with the greater number of rows.
    const missingGoesHigh = missingRows > 0 ? cut >= MISSING_HIGH : lowRows * 2 < rows;
    let highestLow = (below + above - random.below(2)) >> 1;
    if (below === MISSING_CODE) highestLow = MISSING_CODE;
    if (above > HIGHEST_CODE) highestLow = HIGHEST_CODE;
    const lowest = missingGoesHigh ? MISSING_CODE + 1 : MISSING_CODE;
    this.writer.range(feature, lowest, highestLow);
    this.tree.fetch(feature, start, end);
    return this.tree.splitByRange(lowest, highestLow, start, end);
  }
}
