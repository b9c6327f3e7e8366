/** ml-cart grows the tree on codes, which are in the order of the values. It is then written as a forest's tree. */
import { DecisionTreeClassifier, type TreeNode } from 'ml-cart';
import { range } from '../../common/arrays.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { rowsFrom } from '../../recipe/feature-matrix.ts';
import type { Tree } from '../trees/tree.ts';
import type { TrainingSet } from '../learner.ts';
import { TreeWriter } from '../trees/tree-writer.ts';
import { inputFeatures } from './inputs.ts';

const NO_PARENT = -1;

interface GrownCart {
  tree: Tree;
  importance: number[];
}

/** The item is the greatest depth. */
export const growCartJob: WorkerJob<TrainingSet, number, GrownCart> = {
  name: 'grow-cart',
  start: (data, checkpoint) => ({
    run(maxDepth) {
      const { matrix } = data;
      const inputs = inputFeatures(data.features);
      const table = range(matrix.rows).map((row) => {
        const codes = rowsFrom(matrix, row, 1);
        return inputs.map((feature) => codes[feature]);
      });
      // ml-cart cannot be interrupted, but it looks up its gain function by name for each cut that it tries.
      const gainFunction = { toString: () => (checkpoint(), 'gini') };
      const classifier = new DecisionTreeClassifier({ gainFunction, maxDepth });
      classifier.train(table, Array.from(matrix.classes));
      return rewrite(classifier.root, data, inputs, table);
    },
  }),
};

function rewrite(root: TreeNode, data: TrainingSet, inputs: number[], table: number[][]): GrownCart {
  const writer = new TreeWriter();
  const importance = data.features.map(() => 0);

  function writeLeaf(rows: number[]): void {
    const rowsByClass = new Int32Array(data.classCounts.length);
    for (const row of rows) rowsByClass[data.matrix.classes[row]]++;
    const present = Int32Array.from(rowsByClass.keys()).filter((label) => rowsByClass[label] > 0);
    writer.leaf(present, present.length, rowsByClass, rows.length);
  }

  function write(
    { left, right, splitColumn, splitValue, gain }: TreeNode,
    rows: number[],
    parent: number,
  ): void {
    const node = writer.startNode(parent);
    if (!left || !right) return writeLeaf(rows);
    const lesser = rows.filter((row) => table[row][splitColumn] < splitValue);
    const greater = rows.filter((row) => table[row][splitColumn] >= splitValue);
    importance[inputs[splitColumn]] += gain * rows.length;
    writer.range(inputs[splitColumn], 0, Math.ceil(splitValue) - 1);
    write(left, lesser, NO_PARENT);
    write(right, greater, node);
  }

  write(root, range(table.length), NO_PARENT);
  return { tree: writer.finish(), importance };
}
