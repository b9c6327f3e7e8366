import { deriveSeed, Random } from '../../common/random.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { codesOf } from '../../recipe/feature-matrix.ts';
import type { TrainingSet } from '../learner.ts';
import { findLeaf, type Tree } from '../trees/tree.ts';
import { Bag, type Bagging, mostRowsPerTree } from './bagging.ts';
import { GrowingTools, type GrowthRules, TreeGrower } from './grow-tree.ts';
import { TreeRows } from './tree-rows.ts';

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
    const rows = new TreeRows(matrix, capacity);
    const tools = new GrowingTools(rows, features, classCounts.length);
    const rowBuffer = new Int32Array(capacity);
    const checkCodes = codesOf(matrix, checkRows);

    return {
      run(index) {
        const bag = new Bag(bagging, seed, index);
        rows.load(bag.draw(matrix.rows, rowBuffer), checkpoint);
        const grower = new TreeGrower(tools, rules, new Random(deriveSeed(seed, index)));
        const tree = grower.grow(checkpoint);
        const checkLeaves = checkRows.map((row, check) =>
          bag.has(row) ? IN_BAG : findLeaf(tree, checkCodes, check * matrix.stride),
        );
        return { tree, importance: grower.importance, checkLeaves };
      },
    };
  },
};
