import { sum } from '../../common/arrays.ts';
import { Kernel } from '../../common/kernel.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { type FeatureMatrix, gatherRows } from '../../recipe/feature-matrix.ts';
import type { Tree } from '../trees/tree.ts';
import { BATCH_ROWS, walkBatch, type WalkRegion, walkRegions } from './batch-walk.ts';
import { type Binning, type Input, MOST_BINS, STRETCH_ROWS } from './inputs.ts';
import { foldOf } from './rates.ts';
import type { RunRows } from './run-rows.ts';
import { findKeys } from './source.ts';
import { FOLDS, MOST_TREE_ROWS } from './tuning.ts';

/** A gradient and a hessian. */
export const CELL_BYTES = 16;
/** A leaf, and a split with a set of all bins. */
export const TREE_WORDS_PER_LEAF = 16;

/** The columns whose bins share a word in a tree's sample. */
export const GROUP_COLUMNS = 4;

type RunRegion = 'bins' | 'odds' | 'sides' | 'weights' | 'sizes';
type SampleRegion =
  'picked' | 'slopes' | 'sums' | 'order' | 'rightRows' | 'goesLeft' | 'groups' | 'starts' | 'histograms';
type Region = WalkRegion | RunRegion | SampleRegion | 'tree' | 'factors';

export function histogramBytes(inputs: Input[]): number {
  return CELL_BYTES * sum(inputs.map(({ bins }) => bins));
}

/** A run's rows, with their bins input by input, in a kernel that also has room to grow a tree on a sample of them. */
export class BinnedRows {
  readonly kernel: Kernel<Region>;
  readonly inputs: Input[];
  /** For each row, the odds of the class after the trees so far. */
  odds: Float64Array = new Float64Array(0);
  private readonly capacity: number;

  constructor(inputs: Input[], capacity: number, leaves: number) {
    // Drawing can give one row more than it aims at.
    const sampleCapacity = Math.min(capacity, MOST_TREE_ROWS) + 1;
    this.inputs = inputs;
    this.capacity = capacity;
    this.kernel = new Kernel({
      tree: 4 * TREE_WORDS_PER_LEAF * leaves,
      factors: 8 * TREE_WORDS_PER_LEAF * leaves,
      ...walkRegions(capacity),
      bins: 2 * capacity * inputs.length,
      odds: 8 * capacity,
      sides: capacity,
      weights: 2 * 8,
      sizes: 8 * capacity,
      picked: 4 * sampleCapacity,
      slopes: CELL_BYTES * sampleCapacity,
      sums: CELL_BYTES,
      order: 4 * sampleCapacity,
      rightRows: 4 * sampleCapacity,
      goesLeft: MOST_BINS,
      groups: 4 * Math.ceil(inputs.length / GROUP_COLUMNS) * sampleCapacity,
      starts: 4 * inputs.length,
      histograms: histogramBytes(inputs) * leaves,
    });
  }

  /** The address of an input's bins. */
  binsOf(input: number): number {
    return this.kernel.at.bins + 2 * input * this.capacity;
  }

  load(
    matrix: FeatureMatrix,
    { rows, sides, weights }: RunRows,
    binnings: Binning[],
    foldSeed: number,
    checkpoint: Checkpoint,
  ): void {
    const { stride } = matrix;
    const { at, buffer } = this.kernel;
    this.odds = new Float64Array(buffer, at.odds, rows.length);
    new Uint8Array(buffer, at.sides).set(sides);
    new Float64Array(buffer, at.weights).set(weights);
    const bins = new Uint16Array(buffer, at.bins);
    const codes = new Uint16Array(STRETCH_ROWS * stride);
    for (let first = 0; first < rows.length; first += STRETCH_ROWS) {
      checkpoint();
      const stretch = rows.subarray(first, first + STRETCH_ROWS);
      gatherRows(matrix, stretch, codes);
      const folds = stretch.map((row) => foldOf(row, foldSeed));
      const keys = new Int32Array(stretch.length);
      this.inputs.forEach(({ kind, source }, input) => {
        if (source !== this.inputs[input - 1]?.source) findKeys(source, codes, stride, keys);
        const table = binnings[input].trainingTable;
        const column = bins.subarray(input * this.capacity + first);
        if (kind === 'rate') {
          for (let row = 0; row < keys.length; row++) column[row] = table[keys[row] * FOLDS + folds[row]];
        } else {
          for (let row = 0; row < keys.length; row++) column[row] = table[keys[row]];
        }
      });
    }
  }

  /** Multiplies each row's odds by the factor of its leaf. `factors` is by the leaf's place in the tree. */
  applyTree(tree: Tree, factors: Float64Array): void {
    const { kernel, odds } = this;
    const { call, at, buffer } = kernel;
    new Int32Array(buffer, at.tree).set(tree);
    new Float64Array(buffer, at.factors).set(factors);
    for (let first = 0; first < odds.length; first += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, odds.length - first);
      walkBatch(kernel, at.bins + 2 * first, this.capacity, rows, at.tree);
      call.moveOdds(at.odds + 8 * first, rows, at.leaves, at.tree, at.factors);
    }
  }
}
