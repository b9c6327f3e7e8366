/**
 * Splits on a category. The node's classes are in two groups, and a level leans to one by the smoothed
 * share of its rows in each. A split is tried by putting each row in the bucket of its level's lean
 * among the *other* rows: no row votes for itself, so near-unique levels gain nothing by memorising.
 * The split that is kept lists the levels on one side of the cut. All others, unseen ones included, go
 * the way of a level with no lean.
 */
import type { Random } from '../../common/random.ts';
import type { TreeWriter } from '../trees/tree-writer.ts';
import { BUCKETS, type BucketScan, SLOTS } from './bucket-scan.ts';
import type { NodeRows } from './node-rows.ts';
import { NO_SPLIT, type Splitter } from './splitter.ts';
import type { TreeRows } from './tree-rows.ts';
import { LEAN_SMOOTHING, LONE_ROWS_AS_UNSEEN } from './tuning.ts';

const CODES = 65_536;

export class CategorySplitter implements Splitter {
  /** The last bucket on the low side. */
  cut = 0;
  private readonly tree: TreeRows;
  private readonly node: NodeRows;
  private readonly buckets: BucketScan;
  private readonly writer: TreeWriter;
  /** A key is a level and a group: `2 * code + group`. Counts are zero between uses. */
  private readonly rowsByKey = new Int32Array(2 * CODES);
  private readonly bucketOfKey = new Uint8Array(2 * CODES);
  private readonly keysMet = new Int32Array(2 * CODES + 1);
  private readonly keyOfRow: Int32Array;
  private readonly goesLeft = new Uint8Array(CODES);
  private readonly listed = new Uint16Array(CODES);

  constructor(tree: TreeRows, node: NodeRows, buckets: BucketScan, writer: TreeWriter) {
    this.tree = tree;
    this.node = node;
    this.buckets = buckets;
    this.writer = writer;
    this.keyOfRow = new Int32Array(node.offsets.length);
  }

  try(feature: number): number {
    const { node, rowsByKey, bucketOfKey, keysMet, keyOfRow } = this;
    const { rows, offsets, slots } = node;
    const { codes } = this.tree;
    const { cells, slotsInBucket } = this.buckets;

    for (let index = 0; index < rows; index++)
      keyOfRow[index] = 2 * codes[offsets[index] + feature] + (slots[index] & 1);
    let keys = 0;
    for (let index = 0; index < rows; index++) {
      const key = keyOfRow[index];
      keysMet[keys] = key;
      keys += Number(rowsByKey[key]++ === 0);
    }
    const isConstant = keys === 1 || (keys === 2 && (keysMet[0] ^ keysMet[1]) === 1);

    let usedBuckets = 0;
    for (let index = 0; index < keys; index++) {
      const key = keysMet[index];
      const group = key & 1;
      const bucket = this.bucketOf(rowsByKey[key & ~1] - (1 - group), rowsByKey[key | 1] - group);
      bucketOfKey[key] = bucket;
      usedBuckets |= 1 << bucket;
    }
    for (let index = 0; index < keys; index++) rowsByKey[keysMet[index]] = 0;
    if (isConstant || (usedBuckets & (usedBuckets - 1)) === 0) return 0;

    for (let index = 0; index < rows; index++) {
      const bucket = bucketOfKey[keyOfRow[index]];
      cells[bucket * SLOTS + slots[index]]++;
      slotsInBucket[bucket] |= 1 << slots[index];
    }
    // Leaving a row out pushes it away from its own group. A cut that lives on that runs the wrong way.
    const gain = this.buckets.scan(node, usedBuckets, true);
    this.cut = this.buckets.bestBucket;
    return gain;
  }

  apply(feature: number, cut: number, random: Random): number {
    const { rowsByKey, keysMet, listed, goesLeft, tree } = this;
    const { start, end } = this.node;
    tree.fetch(feature, start, end);
    const keys = this.countNodeKeys();
    const unseenIsLow = this.bucketOf(0, 0) <= cut;
    const leastRowsToFollow = random.fraction() < LONE_ROWS_AS_UNSEEN ? 2 : 1;

    let count = 0;
    for (let index = 0; index < keys; index++) {
      const code = keysMet[index] >> 1;
      const groupZeroRows = rowsByKey[2 * code];
      const groupOneRows = rowsByKey[2 * code + 1];
      // The level's other key will then find no lean, and be passed over.
      rowsByKey[2 * code] = rowsByKey[2 * code + 1] = 0;
      const isLow = this.bucketOf(groupZeroRows, groupOneRows) <= cut;
      if (isLow === unseenIsLow) continue;
      listed[count++] = code;
      goesLeft[code] = Number(groupZeroRows + groupOneRows >= leastRowsToFollow);
    }
    const middle = tree.splitByMarks(goesLeft, start, end);
    for (let index = 0; index < count; index++) goesLeft[listed[index]] = 0;
    if (middle === start || middle === end) return NO_SPLIT;
    this.writer.set(feature, listed, count);
    return middle;
  }

  /** Counts over all the node's rows, not just its sample. Returns the number of keys met. */
  private countNodeKeys(): number {
    const { rowsByKey, keysMet } = this;
    const { start, end, slotOfClass } = this.node;
    const { classes, order, fetched } = this.tree;
    let keys = 0;
    for (let index = start; index < end; index++) {
      const key = 2 * fetched[index] + (slotOfClass[classes[order[index]]] & 1);
      keysMet[keys] = key;
      keys += Number(rowsByKey[key]++ === 0);
    }
    return keys;
  }

  /** An odd number of buckets is used, so that no lean at all has the middle one. */
  private bucketOf(groupZeroRows: number, groupOneRows: number): number {
    const { groupWeights } = this.node;
    const one = groupOneRows * groupWeights[1] + LEAN_SMOOTHING;
    return ((one / (one + groupZeroRows * groupWeights[0] + LEAN_SMOOTHING)) * (BUCKETS - 1)) | 0;
  }
}
