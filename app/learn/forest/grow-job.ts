import { deriveSeed, Random } from '../../common/random.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { gatherRows } from '../../recipe/feature-matrix.ts';
import type { TrainingSet } from '../learner.ts';
import { Bag, type Bagging, mostRowsPerTree } from './bagging.ts';
import { type GrowthRules, TreeGrower } from './grow-tree.ts';
import { findLeaf, type Tree } from './tree.ts';

export const IN_BAG = -1;

export interface GrowSetup {
  data: TrainingSet;
  bagging: Bagging;
  rules: GrowthRules;
  seed: number;
  /** Training rows on which the forest's confidence is checked. */
  checkRows: Int32Array;
}

export interface GrownTree {
  tree: Tree;
  importance: Float64Array;
  /** For each of the check rows, its leaf, or `IN_BAG` if the tree grew on it. */
  checkLeaves: Int32Array;
}

/** Grows tree number N. The tree depends on the seed and N alone, not on the thread that grows it. */
export const growTreeJob: WorkerJob<GrowSetup, number, GrownTree> = {
  name: 'grow-tree',
  start({ data, bagging, rules, seed, checkRows }, checkpoint) {
    const { matrix, features, classCounts } = data;
    const capacity = mostRowsPerTree(matrix.rows, bagging);
    const grower = new TreeGrower(features, classCounts.length, capacity, rules);
    const rowBuffer = new Int32Array(capacity);
    const checkCodes = new Uint16Array(checkRows.length * matrix.stride);
    gatherRows(matrix, checkRows, checkCodes);

    return {
      run(index) {
        const random = new Random(deriveSeed(seed, index));
        const bag = new Bag(bagging, seed, index);
        const rows = bag.draw(matrix.rows, rowBuffer);
        random.shuffle(rows);
        gatherRows(matrix, rows, grower.codes);
        for (let row = 0; row < rows.length; row++) grower.classes[row] = matrix.classes[rows[row]];

        const tree = grower.grow(rows.length, random, checkpoint);
        const checkLeaves = checkRows.map((row, check) =>
          bag.has(row) ? IN_BAG : findLeaf(tree, checkCodes, check * matrix.stride),
        );
        return { tree, importance: grower.importance, checkLeaves };
      },
    };
  },
};
