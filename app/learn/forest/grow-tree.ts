/**
 * Grows one tree on all classes at once, depth first. At each node:
 *
 * 1. Count the classes, and stop if the node is pure, small or deep.
 * 2. Divide its classes at random into two groups, and sample its rows.
 * 3. Try a few features on the sample, each as a number or a category, by multiclass entropy.
 * 4. If the best removes more entropy than chance would, apply it to all the node's rows.
 */
import type { Random } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Tree } from '../trees/tree.ts';
import { TreeWriter } from '../trees/tree-writer.ts';
import { BucketScan, SLOTS } from './bucket-scan.ts';
import { CategorySplitter } from './category-split.ts';
import { FeaturePicker } from './feature-picker.ts';
import { NodeRows } from './node-rows.ts';
import { NumberSplitter } from './number-split.ts';
import { NO_SPLIT, type Splitter } from './splitter.ts';
import type { TreeRows } from './tree-rows.ts';
import * as tuning from './tuning.ts';

export interface GrowthRules {
  maxDepth: number;
  featuresPerNode: number;
}

const NO_PARENT = -1;
const ROWS_WORTH_A_CHECKPOINT = 100;

/** One for each tree. */
export class TreeGrower {
  /** By feature, the entropy that its splits removed. */
  readonly importance: Float64Array;
  private readonly rules: GrowthRules;
  private readonly random: Random;
  private readonly tools: GrowingTools;
  private readonly picker: FeaturePicker;
  private readonly leastRowsInLeaf: number;

  constructor(tools: GrowingTools, rules: GrowthRules, random: Random) {
    this.tools = tools;
    this.rules = rules;
    this.random = random;
    this.importance = new Float64Array(tools.byType.length);
    this.picker = new FeaturePicker(tools.byType.length);
    this.leastRowsInLeaf = Math.ceil(tools.rows.count / tuning.MOST_LEAVES);
  }

  grow(checkpoint: Checkpoint): Tree {
    const { node, writer, rows } = this.tools;
    // Four numbers for each node: its stretch of rows, its depth, and its parent if it is a right child.
    const waiting = [0, rows.count, 0, NO_PARENT];
    while (waiting.length > 0) {
      const rightChildOf = waiting.pop()!;
      const depth = waiting.pop()!;
      const end = waiting.pop()!;
      const start = waiting.pop()!;
      if (end - start >= ROWS_WORTH_A_CHECKPOINT) checkpoint();
      const place = writer.startNode(rightChildOf);
      node.enter(start, end);
      const isFinal =
        node.classCount === 1 || depth >= this.rules.maxDepth || end - start < 2 * this.leastRowsInLeaf;
      const middle = isFinal ? NO_SPLIT : this.split();
      if (middle === NO_SPLIT) writer.leaf(node.classes, node.classCount, node.rowsByClass, end - start);
      else waiting.push(middle, end, depth + 1, place, start, middle, depth + 1, NO_PARENT);
    }
    return writer.finish();
  }

  private split(): number {
    const { node, byType, allAsNumbers } = this.tools;
    node.groupClasses(this.random);
    node.sample(this.random, this.leastRowsInLeaf);
    const chanceGain =
      tuning.LEAST_GAIN + tuning.LEAST_GAIN_PER_CLASS * (Math.min(SLOTS, node.classCount) - 2);
    const middle = this.splitOnBest(byType, chanceGain);
    if (middle !== NO_SPLIT) return middle;
    // Columns may tell the class only together, as in XOR. Any cut at all can bring that to light.
    const isMixed = node.rowsOutsideMajority() >= Math.max(tuning.MIXED_ROWS, tuning.MIXED_SHARE * node.size);
    return isMixed ? this.splitOnBest(allAsNumbers, 0) : NO_SPLIT;
  }

  private splitOnBest(splitters: Splitter[], leastGain: number): number {
    const { picker, random } = this;
    const { node, numbers } = this.tools;
    let bestScore = 0;
    let bestGain = 0;
    let bestFeature = 0;
    let bestCut = 0;
    for (
      let tried = 0;
      tried < splitters.length && (tried < this.rules.featuresPerNode || bestGain === 0);
      tried++
    ) {
      const feature = picker.draw(random);
      const splitter = splitters[feature];
      const gain = splitter.try(feature, random);
      const score = splitter === numbers ? gain * tuning.NUMBER_DISCOUNT : gain;
      picker.record(score);
      if (score <= bestScore) continue;
      bestScore = score;
      bestGain = gain;
      bestFeature = feature;
      bestCut = splitter.cut;
    }
    picker.finishNode(bestScore, node.rows);

    const nodeGain = (bestGain * node.size) / node.rows;
    if (nodeGain <= leastGain) return NO_SPLIT;
    const middle = splitters[bestFeature].apply(bestFeature, bestCut, random);
    if (middle !== NO_SPLIT) this.importance[bestFeature] += nodeGain;
    return middle;
  }
}

/** The memory that growing works in. One thread uses it for tree after tree. */
export class GrowingTools {
  readonly rows: TreeRows;
  readonly node: NodeRows;
  readonly writer = new TreeWriter();
  readonly numbers: Splitter;
  /** A splitter for each feature. */
  readonly byType: Splitter[];
  readonly allAsNumbers: Splitter[];

  constructor(rows: TreeRows, features: FeatureShape[], classCount: number) {
    const buckets = new BucketScan(tuning.MOST_SAMPLED_ROWS);
    this.rows = rows;
    this.node = new NodeRows(rows, classCount);
    this.numbers = new NumberSplitter(rows, this.node, buckets, this.writer);
    const categories = new CategorySplitter(rows, this.node, buckets, this.writer);
    this.byType = features.map(({ type }) => (type === 'category' ? categories : this.numbers));
    this.allAsNumbers = features.map(() => this.numbers);
  }
}
