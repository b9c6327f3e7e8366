import { sum } from '../../../common/arrays.ts';
import type { ForestSettings } from '../../../learn/forest/probabilities.ts';
import { nextNode } from '../../../learn/trees/tree.ts';
import { addAt, filled } from '../graph/lists.ts';
import { constant } from '../graph/tensor.ts';
import { ENTRIES_PER_CELL } from '../limits.ts';
import { entriesOf, type LearnerGraph, normalised, scoreInBlocks } from './scoring.ts';
import { findLeaves, halves, headerNumber, joinTrees } from './walk-trees.ts';

export const forestGraph: LearnerGraph = (codes, { settings, arrays }, features, classes) => {
  const { power, priorShare, priors, classWeights } = settings as ForestSettings;
  const largestLeaves = arrays.map(() => 0);
  const trees = joinTrees(arrays, (words, leaf, tree) => {
    largestLeaves[tree] = Math.max(largestLeaves[tree], nextNode(words, leaf) - leaf);
  });
  const weightedPriors = priors.map((prior, label) => prior * classWeights[label]);
  const total = sum(weightedPriors);
  const floors = constant(
    'double',
    weightedPriors.map((prior) => (priorShare * prior) / total),
  );

  const cells = Math.max(arrays.length, sum(largestLeaves) / ENTRIES_PER_CELL);
  return scoreInBlocks(codes, cells, classes, (block) => {
    const rows = block.length();
    const leaves = findLeaves(trees, rows, (walker, feature) =>
      block.reshaped(-1).at(walker.over(arrays.length).times(features.length).plus(feature)),
    );
    const { entry, run: walker } = entriesOf(leaves.plus(1), headerNumber(trees.words.at(leaves)));
    const { low: weight, high: label } = halves(trees.words.at(entry));
    const places = walker.over(arrays.length).times(classes).plus(label);
    const votes = addAt(filled('double', 0, rows.times(classes)), places, weight.as('double')).reshaped(
      -1,
      classes,
    );
    const raised = votes.apply('Pow', [power]).times(constant('double', classWeights));
    return normalised(raised)
      .times(1 - priorShare)
      .plus(floors);
  });
};
