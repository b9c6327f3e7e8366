/**
 * Scores a batch of rows one tree at a time, sending all the rows of a node through its split together.
 * A node is then read once for the batch, and no step waits on the one before it.
 */
import type { Checkpoint } from '../../common/worker-job.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { PredictionVisitor, Scorer } from '../learner.ts';
import { knob } from './knobs.ts';
import { Partition } from './partition.ts';
import { type ForestSettings, VoteCounter } from './probabilities.ts';
import { addVotes, LEAF, nextNode, RIGHT_CHILD, type Tree, TYPE_MASK } from './tree.ts';

const MOST_BATCH_ROWS = knob('BATCH', 16_000);
/** Bounds the memory of a batch's votes, and that of its features. */
const MOST_BATCH_CELLS = 16 * 1024 * 1024;

export class ForestScorer implements Scorer {
  private readonly trees: Tree[];
  private readonly features: number;
  private readonly classes: number;
  private readonly batchRows: number;
  /** The batch, feature by feature. */
  private readonly columns: Uint16Array;
  private readonly votes: Int32Array;
  private readonly partition: Partition;
  private readonly counter: VoteCounter;

  constructor(trees: Tree[], settings: ForestSettings, features: number) {
    this.trees = trees;
    this.features = features;
    this.classes = settings.priors.length;
    this.batchRows = Math.min(
      MOST_BATCH_ROWS,
      Math.floor(MOST_BATCH_CELLS / Math.max(this.classes, features)),
    );
    this.columns = new Uint16Array(this.batchRows * features);
    this.votes = new Int32Array(this.batchRows * this.classes);
    this.partition = new Partition(
      { codes: this.columns, rowStep: 1, featureStep: this.batchRows },
      this.batchRows,
    );
    this.counter = new VoteCounter(settings);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void {
    const { counter, votes, classes } = this;
    const evenBatch = Math.ceil(rows / Math.ceil(rows / this.batchRows));
    for (let first = 0; first < rows; first += evenBatch) {
      const count = Math.min(evenBatch, rows - first);
      this.loadBatch(codes, first, count);
      for (const tree of this.trees) {
        checkpoint?.();
        this.voteWith(tree, count);
      }
      for (let row = 0; row < count; row++)
        visit(first + row, counter.count(votes, row * classes), counter.probabilities);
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

  private voteWith(tree: Tree, count: number): void {
    const { partition, votes, classes } = this;
    const { order } = partition;
    partition.reset(count);
    // Right children that wait their turn, each with the end of its rows. Their rows start where the last ended.
    const waiting: number[] = [];
    let node = 0;
    let start = 0;
    let end = count;
    for (;;) {
      if ((tree[node] & TYPE_MASK) === LEAF) {
        for (; start < end; start++) addVotes(tree, node, votes, order[start] * classes);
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
