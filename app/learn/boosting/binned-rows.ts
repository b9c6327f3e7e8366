import { sum } from '../../common/arrays.ts';
import { Kernel } from '../../common/kernel.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { type FeatureMatrix, gatherRows } from '../../recipe/feature-matrix.ts';
import type { Tree } from '../trees/tree.ts';
import { BATCH_ROWS, WALK_REGIONS, walkBatch, type WalkRegion } from './batch-walk.ts';
import type { Binning, Input } from './inputs.ts';
import { foldOf } from './rates.ts';
import { keyOf } from './source.ts';
import { MOST_TREE_ROWS } from './tuning.ts';

/** A gradient and a hessian. */
export const CELL_BYTES = 16;
/** A leaf, and a split with a set of all bins. */
export const TREE_WORDS_PER_LEAF = 16;

type Region =
  WalkRegion | 'tree' | 'bins' | 'places' | 'slopes' | 'order' | 'sampleBins' | 'starts' | 'histograms';

export function histogramBytes(inputs: Input[]): number {
  return CELL_BYTES * sum(inputs.map(({ bins }) => bins));
}

/** The bins of a run's rows, batch by batch, in a kernel that also has room to grow a tree on a sample of them. */
export class BinnedRows {
  readonly kernel: Kernel<Region>;
  readonly inputs: Input[];
  /** Drawing can give one row more than it aims at. */
  readonly sampleCapacity: number;
  private readonly batchCells: number;
  private readonly leaves: Uint32Array;

  constructor(inputs: Input[], capacity: number, leaves: number) {
    const sampleCapacity = Math.min(capacity, MOST_TREE_ROWS) + 1;
    this.inputs = inputs;
    this.sampleCapacity = sampleCapacity;
    this.batchCells = BATCH_ROWS * inputs.length;
    this.kernel = new Kernel({
      tree: 4 * TREE_WORDS_PER_LEAF * leaves,
      ...WALK_REGIONS,
      bins: 2 * this.batchCells * Math.ceil(capacity / BATCH_ROWS),
      places: 4 * sampleCapacity,
      slopes: CELL_BYTES * sampleCapacity,
      order: 4 * sampleCapacity,
      sampleBins: inputs.length * sampleCapacity,
      starts: 4 * inputs.length,
      histograms: histogramBytes(inputs) * leaves,
    });
    this.leaves = new Uint32Array(this.kernel.buffer, this.kernel.at.leaves, BATCH_ROWS);
  }

  /** Where a row's first bin is among the bins. Those of further inputs follow, `BATCH_ROWS` apart. */
  placeOf(row: number): number {
    return ((row / BATCH_ROWS) | 0) * this.batchCells + (row % BATCH_ROWS);
  }

  load(
    matrix: FeatureMatrix,
    rows: Int32Array,
    binnings: Binning[],
    foldSeed: number,
    checkpoint: Checkpoint,
  ): void {
    const { stride } = matrix;
    const bins = new Uint16Array(this.kernel.buffer, this.kernel.at.bins);
    const codes = new Uint16Array(BATCH_ROWS * stride);
    for (let first = 0; first < rows.length; first += BATCH_ROWS) {
      checkpoint();
      const batch = rows.subarray(first, first + BATCH_ROWS);
      gatherRows(matrix, batch, codes);
      const folds = batch.map((row) => foldOf(row, foldSeed));
      this.inputs.forEach(({ source }, input) => {
        const tables = binnings[input].trainingTables;
        const foldStep = Number(tables.length > 1);
        const start = this.placeOf(first) + input * BATCH_ROWS;
        for (let row = 0; row < batch.length; row++) {
          bins[start + row] = tables[folds[row] * foldStep][keyOf(source, codes, row * stride)];
        }
      });
    }
  }

  /** Multiplies each row's odds by the factor of its leaf. `factors` is by the leaf's place in the tree. */
  applyTree(tree: Tree, factors: Float64Array, odds: Float64Array): void {
    const { kernel, leaves } = this;
    const { tree: address, bins } = kernel.at;
    new Int32Array(kernel.buffer, address, tree.length).set(tree);
    for (let first = 0; first < odds.length; first += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, odds.length - first);
      walkBatch(kernel, bins + 2 * this.placeOf(first), rows, address);
      for (let row = 0; row < rows; row++) odds[first + row] *= factors[(leaves[row] - address) >>> 2];
    }
  }
}
