import { sum } from '../../common/arrays.ts';
import { Kernel } from '../../common/kernel.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { PredictionVisitor, Scorer } from '../learner.ts';
import type { Tree } from '../trees/tree.ts';
import { type ForestSettings, VoteCounter } from './probabilities.ts';

/** Not a power of two, at which the columns of a batch would compete for the same cache lines. */
const MOST_BATCH_ROWS = 32_800;
/** Bounds the memory of a batch's leaves, and that of its features. */
const MOST_BATCH_CELLS = 8 * 1024 * 1024;
/** Up to so many rows walk down the trees on their own, which is then the quicker way. */
const MOST_WALKING_ROWS = 96;
const CODES = 65_536;

type Region =
  | 'trees'
  | 'addresses'
  | 'walks'
  | 'codes'
  | 'columns'
  | 'rowLists'
  | 'marks'
  | 'waiting'
  | 'leaves'
  | 'ends'
  | 'votes'
  | 'voted';

/** Scores batches in the WebAssembly kernel, with exactly the results of `PlainScorer`. */
export class ForestScorer implements Scorer {
  private readonly kernel: Kernel<Region>;
  private readonly treeAddresses: number[] = [];
  private readonly stride: number;
  private readonly batchRows: number;
  private readonly votes: Int32Array;
  private readonly voted: Int32Array;
  private readonly counter: VoteCounter;

  constructor(trees: Tree[], settings: ForestSettings, features: number) {
    const classes = settings.priors.length;
    const stride = rowStride(features);
    const batchRows = Math.min(MOST_BATCH_ROWS, Math.ceil(MOST_BATCH_CELLS / Math.max(trees.length, stride)));
    this.stride = stride;
    this.batchRows = batchRows;
    this.kernel = new Kernel({
      trees: sum(trees.map(({ byteLength }) => byteLength)),
      // A bitset is read past its end, by up to a bit for each code; what follows the trees allows for that.
      marks: CODES,
      codes: 2 * batchRows * stride,
      columns: 2 * batchRows * stride,
      rowLists: 2 * 2 * batchRows,
      waiting: 3 * 4 * batchRows,
      leaves: 4 * batchRows * trees.length,
      addresses: 4 * trees.length,
      walks: 4 * 4 * MOST_WALKING_ROWS * trees.length,
      ends: 4 * trees.length,
      votes: 4 * classes,
      voted: 4 * (classes + 1),
    });
    const { call, at, buffer } = this.kernel;
    call.setUpBatch(at.columns, batchRows, at.rowLists, at.marks, at.waiting);
    let address = at.trees;
    for (const tree of trees) {
      new Int32Array(buffer, address, tree.length).set(tree);
      this.treeAddresses.push(address);
      address += tree.byteLength;
    }
    new Uint32Array(buffer, at.addresses).set(this.treeAddresses);
    this.votes = new Int32Array(buffer, at.votes, classes);
    this.voted = new Int32Array(buffer, at.voted, classes);
    this.counter = new VoteCounter(settings);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void {
    const { counter, treeAddresses, stride, votes, voted } = this;
    const { call, at, buffer } = this.kernel;
    const evenBatch = Math.ceil(rows / Math.ceil(rows / this.batchRows));
    for (let first = 0; first < rows; first += evenBatch) {
      const count = Math.min(evenBatch, rows - first);
      new Uint16Array(buffer, at.codes, count * stride).set(
        codes.subarray(first * stride, (first + count) * stride),
      );
      this.findLeaves(count, checkpoint);
      for (let row = 0; row < count; row++) {
        const leaves = at.leaves + 4 * row;
        const votedCount = call.addVotes(
          leaves,
          this.batchRows,
          treeAddresses.length,
          at.ends,
          at.votes,
          at.voted,
        );
        const predicted = counter.count(votes, voted, votedCount);
        visit(first + row, predicted, counter.probabilities);
      }
    }
  }

  private findLeaves(rows: number, checkpoint?: Checkpoint): void {
    const { treeAddresses, stride, batchRows } = this;
    const { call, at } = this.kernel;
    if (rows <= MOST_WALKING_ROWS) {
      return call.walkTrees(
        at.addresses,
        treeAddresses.length,
        at.codes,
        stride,
        rows,
        at.leaves,
        batchRows,
        at.walks,
      );
    }
    call.loadBatch(at.codes, rows, stride);
    treeAddresses.forEach((address, tree) => {
      checkpoint?.();
      call.findLeaves(address, rows, at.leaves + 4 * tree * batchRows);
    });
  }
}
