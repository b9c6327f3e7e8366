import type { Checkpoint } from '../../common/worker-job.ts';
import type { Tree } from '../trees/tree.ts';
import { TreeWriter } from '../trees/tree-writer.ts';
import { TREE_WORDS_PER_LEAF } from './binned-rows.ts';
import { type Split, SplitChooser, type Sums } from './choose-split.ts';
import type { TreeSample } from './tree-sample.ts';
import { LONGEST_STEP } from './tuning.ts';

export interface GrowthRules {
  leaves: number;
  maxDepth: number;
  learningRate: number;
  penalty: number;
  /** The runs that are averaged. A stored leaf holds its step divided by their number. */
  runs: number;
}

export interface BoostedTree {
  tree: Tree;
  /** Of each split. */
  gains: { input: number; gain: number }[];
}

interface Node extends Sums {
  start: number;
  end: number;
  depth: number;
  histogram: Float64Array;
  split: Split | null;
  children: [Node, Node] | null;
}

/** Grows a tree leaf by leaf, always splitting the one that gains most. */
export class TreeGrower {
  /** By a leaf's place in the latest tree, what it multiplies the odds by. */
  readonly factors: Float64Array;
  private readonly sample: TreeSample;
  private readonly rules: GrowthRules;
  private readonly chooser: SplitChooser;
  private readonly writer = new TreeWriter();

  constructor(sample: TreeSample, rules: GrowthRules) {
    this.sample = sample;
    this.rules = rules;
    this.chooser = new SplitChooser(rules.penalty);
    this.factors = new Float64Array(TREE_WORDS_PER_LEAF * rules.leaves);
  }

  grow(checkpoint: Checkpoint): BoostedTree {
    const { sample } = this;
    const histogram = sample.histogram(0);
    sample.fill(histogram, 0, sample.rows);
    const root = this.node(sample, 0, sample.rows, 0, histogram);
    const leaves = [root];
    const gains: BoostedTree['gains'] = [];
    while (leaves.length < this.rules.leaves) {
      checkpoint();
      const parent = leaves.reduce((best, leaf) =>
        (leaf.split?.gain ?? 0) > (best.split?.gain ?? 0) ? leaf : best,
      );
      if (!parent.split) break;
      gains.push({ input: sample.columns[parent.split.column].input, gain: parent.split.gain });
      parent.children = this.divide(parent, parent.split, sample.histogram(leaves.length));
      leaves.splice(leaves.indexOf(parent), 1, ...parent.children);
    }
    this.write(root, -1);
    return { tree: this.writer.finish((words) => words.slice()), gains };
  }

  private node(sums: Sums, start: number, end: number, depth: number, histogram: Float64Array): Node {
    const { gradient, hessian } = sums;
    const node: Node = { gradient, hessian, start, end, depth, histogram, split: null, children: null };
    if (depth < this.rules.maxDepth) node.split = this.chooser.choose(this.sample.columns, histogram, node);
    return node;
  }

  /** Only the smaller child's rows are added up. The other's histogram is what they leave of the parent's. */
  private divide(parent: Node, { column, leftBins, left }: Split, spare: Float64Array): [Node, Node] {
    const { sample } = this;
    const { start, end, depth, histogram } = parent;
    const middle = sample.partition(column, leftBins, start, end);
    const leftIsSmaller = middle - start < end - middle;
    if (leftIsSmaller) sample.fill(spare, start, middle);
    else sample.fill(spare, middle, end);
    sample.subtract(histogram, spare);
    const right = { gradient: parent.gradient - left.gradient, hessian: parent.hessian - left.hessian };
    return [
      this.node(left, start, middle, depth + 1, leftIsSmaller ? spare : histogram),
      this.node(right, middle, end, depth + 1, leftIsSmaller ? histogram : spare),
    ];
  }

  private write({ gradient, hessian, split, children }: Node, rightChildOf: number): void {
    const { writer } = this;
    const place = writer.startNode(rightChildOf);
    if (!split || !children) {
      const { learningRate, penalty, runs } = this.rules;
      const newton = (-learningRate * gradient) / (hessian + penalty) || 0;
      const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, newton));
      this.factors[place] = Math.exp(step);
      return writer.value(step / runs);
    }
    const { kind, input } = this.sample.columns[split.column];
    const { leftBins } = split;
    if (kind === 'level') writer.set(input, leftBins, leftBins.length);
    else writer.range(input, leftBins[0], leftBins[leftBins.length - 1]);
    this.write(children[0], -1);
    this.write(children[1], place);
  }
}
