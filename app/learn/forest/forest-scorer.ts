/**
 * Scores a batch of rows one tree at a time, sending all the rows of a node through its split together.
 * A node is then read once for the batch, and no step waits on the one before it.
 */
import type { Checkpoint } from '../../common/worker-job.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { PredictionVisitor, Scorer } from '../learner.ts';
import { Partition } from './partition.ts';
import { type ForestSettings, VoteCounter } from './probabilities.ts';
import { findLeaf, LEAF, nextNode, RIGHT_CHILD, type Tree, TYPE_MASK } from './tree.ts';

/** Not a power of two, at which the columns of a batch would compete for the same cache lines. */
const MOST_BATCH_ROWS = 32_800;
/** Bounds the memory of a batch's leaves, and that of its features. */
const MOST_BATCH_CELLS = 8 * 1024 * 1024;
/** Fewer rows share too few nodes, and walk down the trees one by one. */
const LEAST_BATCH_ROWS = 64;

export class ForestScorer implements Scorer {
  private readonly trees: Tree[];
  private readonly features: number;
  private readonly batchRows: number;
  /** The batch, feature by feature. */
  private readonly columns: Uint16Array;
  /** Each row's leaf, tree by tree. */
  private readonly leaves: Int32Array;
  private readonly rowLeaves: Int32Array;
  private readonly partition: Partition;
  private readonly counter: VoteCounter;

  constructor(trees: Tree[], settings: ForestSettings, features: number) {
    this.trees = trees;
    this.features = features;
    this.batchRows = Math.min(
      MOST_BATCH_ROWS,
      Math.ceil(MOST_BATCH_CELLS / Math.max(trees.length, features)),
    );
    this.columns = new Uint16Array(this.batchRows * features);
    this.leaves = new Int32Array(this.batchRows * trees.length);
    this.rowLeaves = new Int32Array(trees.length);
    this.partition = new Partition(
      { codes: this.columns, rowStep: 1, featureStep: this.batchRows },
      this.batchRows,
    );
    this.counter = new VoteCounter(trees, settings);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void {
    if (rows < LEAST_BATCH_ROWS) return this.scoreOneByOne(codes, rows, visit);
    const { counter, trees, leaves, rowLeaves, batchRows } = this;
    const evenBatch = Math.ceil(rows / Math.ceil(rows / batchRows));
    for (let first = 0; first < rows; first += evenBatch) {
      const count = Math.min(evenBatch, rows - first);
      this.loadBatch(codes, first, count);
      for (let tree = 0; tree < trees.length; tree++) {
        checkpoint?.();
        this.findLeaves(trees[tree], count, tree * batchRows);
      }
      for (let row = 0; row < count; row++) {
        for (let tree = 0; tree < trees.length; tree++) rowLeaves[tree] = leaves[tree * batchRows + row];
        visit(first + row, counter.count(rowLeaves), counter.probabilities);
      }
    }
  }

  /** The plain scorer, which gives exactly the same results. */
  scoreOneByOne(codes: Uint16Array, rows: number, visit: PredictionVisitor): void {
    const { counter, trees, rowLeaves } = this;
    const stride = rowStride(this.features);
    for (let row = 0; row < rows; row++) {
      for (let tree = 0; tree < trees.length; tree++)
        rowLeaves[tree] = findLeaf(trees[tree], codes, row * stride);
      visit(row, counter.count(rowLeaves), counter.probabilities);
    }
  }

  private loadBatch(codes: Uint16Array, first: number, count: number): void {
    const { columns, features, batchRows } = this;
    const stride = rowStride(features);
    for (let row = 0; row < count; row++) {
      const offset = (first + row) * stride;
      for (let feature = 0; feature < features; feature++)
        columns[feature * batchRows + row] = codes[offset + feature];
    }
  }

  /** Writes the leaves of the batch's rows from `offset`. */
  private findLeaves(tree: Tree, count: number, offset: number): void {
    const { partition, leaves } = this;
    const { order } = partition;
    partition.reset(count);
    // Right children that wait their turn, each with the end of its rows. Their rows start where the last ended.
    const waiting: number[] = [];
    let node = 0;
    let start = 0;
    let end = count;
    for (;;) {
      if ((tree[node] & TYPE_MASK) === LEAF) {
        for (; start < end; start++) leaves[offset + order[start]] = node;
        if (waiting.length === 0) return;
        end = waiting.pop()!;
        node = waiting.pop()!;
        continue;
      }
      const middle = partition.byNode(tree, node, start, end);
      if (middle === start) {
        node = tree[node + RIGHT_CHILD];
      } else {
        if (middle < end) waiting.push(tree[node + RIGHT_CHILD], end);
        node = nextNode(tree, node);
        end = middle;
      }
    }
  }
}
