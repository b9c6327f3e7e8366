import { evidenceOf, fromClassifier, rowWorths } from '../../../learn/bayes/bayes-model.ts';
import { DOUBT, LEAST_WEIGHT } from '../../../learn/bayes/thresholds.ts';
import { joinArrays } from '../file-size.ts';
import { addAt } from '../graph/lists.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { ENTRIES_PER_CELL } from '../limits.ts';
import { behindBest, entriesOf, type LearnerGraph, normalised, repeatRow, scoreInBlocks } from './scoring.ts';

export const bayesGraph: LearnerGraph = (codes, classifier, _, classes) => {
  const model = fromClassifier(classifier);
  const { terms, tables, weights, classCounts, classWeights } = model;
  const worths = rowWorths(model);
  const counted = (term: number): number => (weights[term] < LEAST_WEIGHT ? 0 : weights[term]);
  const evidence = joinArrays(
    Float32Array,
    tables.map((table, term) => evidenceOf(table, worths, counted(term))),
  );
  const labels = constant(
    'int32',
    joinArrays(
      Int32Array,
      tables.map((table) => table.classes),
    ).joined,
  );
  // Each table ends in an empty bin, for the levels that are newer than it.
  const bins = joinArrays(
    Int32Array,
    tables.map(({ starts }, term) =>
      [...starts, starts[starts.length - 1]].map((start) => evidence.starts[term] + start),
    ),
  );
  const binStarts = constant('int32', bins.joined);
  const logPriors = new Float64Array(classes).fill(-Infinity);
  logPriors.set(classCounts.map((count, label) => Math.log(count) + Math.log(classWeights[label])));

  function binsOf(block: Tensor): Tensor {
    const own = block
      .along(
        1,
        constant(
          'int32',
          terms.map(({ feature }) => feature),
        ),
      )
      .as('double');
    const bin = own
      .times(
        constant(
          'double',
          terms.map(({ scale }) => scale),
        ),
      )
      .apply('Ceil')
      .as('int32');
    const emptyBins = constant(
      'int32',
      tables.map(({ starts }) => starts.length - 1),
    );
    return bin.atMost(emptyBins).plus(constant('int32', bins.starts)).reshaped(-1);
  }

  return scoreInBlocks(codes, terms.length * Math.max(1, classes / ENTRIES_PER_CELL), classes, (block) => {
    const bin = binsOf(block);
    const starts = binStarts.at(bin);
    const { entry, run } = entriesOf(starts, binStarts.at(bin.plus(1)).minus(starts));
    const places = run.over(terms.length).times(classes).plus(labels.at(entry));
    const amounts = constant('float', evidence.joined).at(entry).as('double');
    const scores = addAt(repeatRow(logPriors, block.length()), places, amounts).reshaped(-1, classes);
    return normalised(behindBest(scores).apply('Exp'))
      .times(1 - DOUBT)
      .plus(DOUBT / classes);
  });
};
