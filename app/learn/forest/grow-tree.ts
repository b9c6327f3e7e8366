import type { Random } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { type FeatureShape, rowStride } from '../../recipe/recipe.ts';
import { BucketScan, BUCKETS, SLOTS } from './bucket-scan.ts';
import { knob } from './knobs.ts';
import { Partition } from './partition.ts';
import type { Tree } from './tree.ts';
import { TreeWriter } from './tree-writer.ts';

export interface GrowthRules {
  maxDepth: number;
  featuresPerNode: number;
}

const SAMPLE = knob('SAMPLE', 4096);
const SAMPLEDIV = knob('SAMPLEDIV', 1e9);
const MAXSAMPLE = 65536;
const SMOOTH = knob('SMOOTH', 1);
const MINLEAF = knob('MINLEAF', 1);
const PENK = knob('PENK', 0.5);
const PEN0 = knob('PEN0', 0);
const HONEST = knob('HONEST', 0);
const GROUP = knob('GROUP', 0);
const MINKEEP = knob('MINKEEP', 0);

export class TreeGrower {
  readonly codes: Uint16Array;
  readonly classes: Uint16Array;
  importance: Float64Array;
  private readonly stride: number;
  private readonly features: FeatureShape[];
  private readonly isCategory: Uint8Array;
  private readonly rules: GrowthRules;
  private readonly partition: Partition;
  private readonly writer = new TreeWriter();
  private readonly buckets = new BucketScan(MAXSAMPLE);
  private readonly rowsByClass: Int32Array;
  private readonly present: Int32Array;
  private presentCount = 0;
  private readonly slotOfClass: Uint8Array;
  private readonly groupOfClass: Uint8Array;
  private readonly rowsBySlot = new Int32Array(SLOTS);
  private readonly offsets = new Int32Array(MAXSAMPLE);
  private readonly slots = new Uint8Array(MAXSAMPLE);
  private readonly groups = new Uint8Array(MAXSAMPLE);
  private readonly values = new Uint16Array(MAXSAMPLE);
  private readonly levelRows = new Int32Array(2 * 65536);
  private readonly levels = new Uint16Array(65536);
  private readonly candidates: Int32Array;
  private readonly scratch: Int32Array;
  private sampled = 0;
  private oneWeight = 0;
  private zeroWeight = 0;
  private random!: Random;
  private cutLow = 0;
  private cutHigh = 0;
  private middle = 0;

  constructor(features: FeatureShape[], classCount: number, capacity: number, rules: GrowthRules) {
    this.features = features;
    this.isCategory = Uint8Array.from(features, ({ type }) => Number(type === 'category'));
    this.rules = rules;
    this.stride = rowStride(features.length);
    this.codes = new Uint16Array(capacity * this.stride);
    this.classes = new Uint16Array(capacity);
    this.partition = new Partition(capacity);
    this.scratch = new Int32Array(capacity);
    this.rowsByClass = new Int32Array(classCount);
    this.present = new Int32Array(classCount);
    this.slotOfClass = new Uint8Array(classCount);
    this.groupOfClass = new Uint8Array(classCount);
    this.candidates = new Int32Array(features.length);
    this.importance = new Float64Array(features.length);
  }

  grow(rows: number, random: Random, checkpoint: Checkpoint): Tree {
    this.random = random;
    this.importance = new Float64Array(this.features.length);
    this.candidates.forEach((_, index) => (this.candidates[index] = index));
    this.partition.reset(rows);
    const stack = [0, rows, 0, -1];
    while (stack.length > 0) {
      const parent = stack.pop()!;
      const depth = stack.pop()!;
      const end = stack.pop()!;
      const start = stack.pop()!;
      if (end - start > 100) checkpoint();
      if (parent >= 0) this.writer.startRightChild(parent);
      this.countClasses(start, end);
      const node =
        this.presentCount > 1 && depth < this.rules.maxDepth && end - start >= 2 * MINLEAF
          ? this.split(start, end)
          : -1;
      if (node < 0) this.writer.leaf(this.present, this.presentCount, this.rowsByClass, end - start);
      else stack.push(this.middle, end, depth + 1, node, start, this.middle, depth + 1, -1);
      for (let index = 0; index < this.presentCount; index++) this.rowsByClass[this.present[index]] = 0;
    }
    return this.writer.finish();
  }

  private countClasses(start: number, end: number): void {
    const { classes, rowsByClass, present } = this;
    const { order } = this.partition;
    let count = 0;
    for (let index = start; index < end; index++) {
      const actual = classes[order[index]];
      if (rowsByClass[actual]++ === 0) present[count++] = actual;
    }
    this.presentCount = count;
  }

  private prepare(start: number, end: number): void {
    const {
      present,
      presentCount,
      slotOfClass,
      groupOfClass,
      rowsBySlot,
      random,
      classes,
      offsets,
      slots,
      groups,
      stride,
    } = this;
    const { order } = this.partition;
    let ones = 0;
    do {
      ones = 0;
      for (let index = 0; index < presentCount; index++) {
        const group = random.below(2);
        groupOfClass[present[index]] = group;
        ones += group * this.rowsByClass[present[index]];
      }
    } while (ones === 0 || ones === end - start);
    if (GROUP === 1) {
      // balanced
      let zero = 0;
      ones = 0;
      for (let index = 0; index < presentCount; index++) {
        const group = Number(ones < zero);
        groupOfClass[present[index]] = group;
        if (group) ones += this.rowsByClass[present[index]];
        else zero += this.rowsByClass[present[index]];
      }
    }
    for (let index = 0; index < presentCount; index++) {
      slotOfClass[present[index]] = index < SLOTS - 2 ? index : SLOTS - 2 + groupOfClass[present[index]];
    }
    const sampled = Math.min(end - start, MAXSAMPLE, Math.max(SAMPLE, Math.floor((end - start) / SAMPLEDIV)));
    for (let slot = 0; slot < SLOTS; slot++) rowsBySlot[slot] = 0;
    for (let index = 0; index < sampled; index++) {
      const row = order[start + index];
      const actual = classes[row];
      offsets[index] = row * stride;
      slots[index] = slotOfClass[actual];
      groups[index] = groupOfClass[actual];
      rowsBySlot[slotOfClass[actual]]++;
    }
    this.sampled = sampled;
    this.oneWeight = (end - start) / ones;
    this.zeroWeight = (end - start) / (end - start - ones);
  }

  private split(start: number, end: number): number {
    this.prepare(start, end);
    const { candidates, random } = this;
    let bestGain = 0;
    let bestFeature = -1;
    let bestBucket = 0;
    let bestLow = 0;
    let bestHigh = 0;
    for (
      let tried = 0, useful = 0;
      tried < candidates.length && useful < this.rules.featuresPerNode;
      tried++
    ) {
      const pick = tried + random.below(candidates.length - tried);
      const feature = candidates[pick];
      candidates[pick] = candidates[tried];
      candidates[tried] = feature;
      const gain = this.isCategory[feature] ? this.tryCategory(feature) : this.tryNumber(feature);
      if (gain > 0) useful++;
      if (gain > bestGain) {
        bestGain = gain;
        bestFeature = feature;
        bestBucket = this.buckets.bestBucket;
        bestLow = this.cutLow;
        bestHigh = this.cutHigh;
      }
    }
    const scale = (end - start) / this.sampled;
    if (bestFeature < 0 || bestGain * scale <= 1e-9 + PEN0 + PENK * (Math.min(SLOTS, this.presentCount) - 1))
      return -1;
    const node = this.isCategory[bestFeature]
      ? this.writeSet(bestFeature, bestBucket, start, end)
      : this.writer.range(bestFeature, bestLow, bestHigh);
    if (node < 0) return -1;
    if (!(HONEST && this.isCategory[bestFeature]))
      this.middle = this.partition.split(
        this.writer.words,
        node,
        this.codes,
        bestFeature,
        this.stride,
        start,
        end,
      );
    if (this.middle === start || this.middle === end) {
      this.writer.undo(node);
      return -1;
    }
    this.importance[bestFeature] += bestGain * scale;
    return node;
  }

  private bucketOf(zeros: number, ones: number): number {
    const one = ones * this.oneWeight + SMOOTH;
    return ((one / (one + zeros * this.zeroWeight + SMOOTH)) * (BUCKETS - 1)) | 0;
  }

  private tryCategory(feature: number): number {
    const { codes, offsets, slots, groups, values, levelRows, sampled } = this;
    const { cells, slotsInBucket } = this.buckets;
    let differs = 0;
    const first = codes[offsets[0] + feature];
    for (let index = 0; index < sampled; index++) {
      const code = codes[offsets[index] + feature];
      values[index] = code;
      differs |= code ^ first;
    }
    if (differs === 0) return 0;
    for (let index = 0; index < sampled; index++) {
      const level = 2 * values[index];
      const bucket = this.bucketOf(levelRows[level], levelRows[level + 1]);
      levelRows[level + groups[index]]++;
      cells[bucket * SLOTS + slots[index]]++;
      slotsInBucket[bucket] |= 1 << slots[index];
    }
    for (let index = 0; index < sampled; index++)
      levelRows[2 * values[index]] = levelRows[2 * values[index] + 1] = 0;
    return this.buckets.scan(this.rowsBySlot, sampled, MINLEAF);
  }

  private writeSet(feature: number, cut: number, start: number, end: number): number {
    const { codes, stride, classes, groupOfClass, levelRows, levels, scratch } = this;
    const { order } = this.partition;
    const unseenIsLow = this.bucketOf(0, 0) <= cut;
    let count = 0;
    let left = start;
    let right = 0;
    for (let index = start; index < end; index++) {
      const row = order[index];
      const code = codes[row * stride + feature];
      if ((levelRows[2 * code] | levelRows[2 * code + 1]) === 0) levels[count++] = code;
      if (HONEST === 1) {
        if (this.bucketOf(levelRows[2 * code], levelRows[2 * code + 1]) <= cut !== unseenIsLow)
          order[left++] = row;
        else scratch[right++] = row;
      }
      levelRows[2 * code + groupOfClass[classes[row]]]++;
    }
    if (HONEST === 2) {
      for (let index = start; index < end; index++) {
        const row = order[index];
        const code = codes[row * stride + feature];
        const group = groupOfClass[classes[row]];
        const z = levelRows[2 * code],
          o = levelRows[2 * code + 1];
        const b = z + o === 1 ? this.bucketOf(0, 0) : this.bucketOf(z, o);
        if (b <= cut !== unseenIsLow) order[left++] = row;
        else scratch[right++] = row;
      }
    }
    for (let index = 0; index < right; index++) order[left + index] = scratch[index];
    this.middle = left;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const code = levels[index];
      if (
        this.bucketOf(levelRows[2 * code], levelRows[2 * code + 1]) <= cut !== unseenIsLow &&
        levelRows[2 * code] + levelRows[2 * code + 1] > MINKEEP * (end - start)
      )
        levels[kept++] = code;
      levelRows[2 * code] = levelRows[2 * code + 1] = 0;
    }
    return kept === 0 ? -1 : this.writer.set(feature, levels, kept);
  }

  private tryNumber(feature: number): number {
    const { codes, offsets, slots, values, sampled } = this;
    const { cells, slotsInBucket } = this.buckets;
    let lowest = 65535;
    let highest = 0;
    let missing = 0;
    for (let index = 0; index < sampled; index++) {
      const code = codes[offsets[index] + feature];
      values[index] = code;
      if (code === 0) missing++;
      else {
        if (code < lowest) lowest = code;
        if (code > highest) highest = code;
      }
    }
    if (highest === 0 || (lowest === highest && missing === 0)) return 0;
    const width = Math.ceil((highest - lowest + 1) / (BUCKETS - 2));
    const inverse = 1 / width;
    const origin = lowest - this.random.below(width);
    const missingHigh = missing > 0 && this.random.below(2) === 1;
    const shift = missingHigh ? 0 : 1;
    for (let index = 0; index < sampled; index++) {
      const code = values[index];
      const bucket =
        code === 0 ? (missingHigh ? BUCKETS - 1 : 0) : (((code - origin + 0.5) * inverse) | 0) + shift;
      cells[bucket * SLOTS + slots[index]]++;
      slotsInBucket[bucket] |= 1 << slots[index];
    }
    const gain = this.buckets.scan(this.rowsBySlot, sampled, MINLEAF);
    const edge = origin + (this.buckets.bestBucket + 1 - shift) * width - 1;
    let below = 0,
      above = 65536;
    for (let index = 0; index < sampled; index++) {
      const code = values[index];
      if (code <= edge) {
        if (code > below) below = code;
      } else if (code < above) above = code;
    }
    this.cutLow = missingHigh ? 1 : 0;
    this.cutHigh = below === 0 ? 0 : above === 65536 ? 65535 : (below + above - this.random.below(2)) >> 1;
    if (this.cutHigh >= above) this.cutHigh = above - 1;
    if (this.cutHigh < below) this.cutHigh = below;
    return gain;
  }
}
