import { sum } from '../../common/arrays.ts';
import { Kernel } from '../../common/kernel.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { Classifier, PredictionVisitor, Scorer } from '../learner.ts';
import { BATCH_ROWS, walkBatch, type WalkRegion, walkRegions } from './batch-walk.ts';
import { type Booster, type BoostingSettings, readBoosters } from './boosters.ts';
import { weighOdds } from './plain-scorer.ts';
import { keyOf } from './source.ts';

/** Scores batches in the WebAssembly kernel, with exactly the results of `PlainBoostingScorer`. */
export class BoostingScorer implements Scorer {
  private readonly settings: BoostingSettings;
  private readonly boosters: Booster[];
  private readonly stride: number;
  private readonly kernel: Kernel<WalkRegion | 'trees' | 'bins'>;
  private readonly treeAddresses: number[][];
  private readonly bins: Uint16Array;
  private readonly leaves: Uint32Array;
  /** All of the kernel's memory. */
  private readonly values: Float32Array;
  /** For each booster, the log odds of a batch's rows. */
  private readonly totals: Float64Array[];

  constructor(classifier: Classifier<BoostingSettings>, features: number) {
    this.settings = classifier.settings;
    this.boosters = readBoosters(classifier);
    this.stride = rowStride(features);
    const cells = BATCH_ROWS * this.settings.inputs.length;
    const trees = sum(this.boosters.flatMap((booster) => booster.trees.map(({ byteLength }) => byteLength)));
    this.kernel = new Kernel({ trees, bins: 2 * cells, ...walkRegions(BATCH_ROWS) });
    const { at, buffer } = this.kernel;
    let end = at.trees;
    this.treeAddresses = this.boosters.map((booster) =>
      booster.trees.map((tree) => {
        new Int32Array(buffer, end, tree.length).set(tree);
        end += tree.byteLength;
        return end - tree.byteLength;
      }),
    );
    this.bins = new Uint16Array(buffer, at.bins, cells);
    this.leaves = new Uint32Array(buffer, at.leaves, BATCH_ROWS);
    this.values = new Float32Array(buffer);
    this.totals = this.boosters.map(() => new Float64Array(BATCH_ROWS));
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor, checkpoint?: Checkpoint): void {
    const { totals } = this;
    const { classWeights } = this.settings;
    const logOdds = new Float64Array(totals.length);
    const probabilities = new Float64Array(classWeights.length);
    for (let first = 0; first < rows; first += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, rows - first);
      this.boosters.forEach(({ bias, tables }, booster) => {
        checkpoint?.();
        this.lookUpBins(tables, codes.subarray(first * this.stride), count);
        totals[booster].fill(bias, 0, count);
        for (const tree of this.treeAddresses[booster]) this.addTree(tree, count, totals[booster]);
      });
      for (let row = 0; row < count; row++) {
        for (let booster = 0; booster < totals.length; booster++) logOdds[booster] = totals[booster][row];
        visit(first + row, weighOdds(logOdds, classWeights, probabilities), probabilities);
      }
    }
  }

  private lookUpBins(tables: Uint8Array[], codes: Uint16Array, rows: number): void {
    const { bins, stride } = this;
    this.settings.inputs.forEach((source, input) => {
      const table = tables[input];
      for (let row = 0; row < rows; row++)
        bins[input * BATCH_ROWS + row] = table[keyOf(source, codes, row * stride)];
    });
  }

  private addTree(tree: number, rows: number, totals: Float64Array): void {
    const { kernel, leaves, values } = this;
    walkBatch(kernel, kernel.at.bins, BATCH_ROWS, rows, tree);
    for (let row = 0; row < rows; row++) totals[row] += values[(leaves[row] >>> 2) + 1];
  }
}
