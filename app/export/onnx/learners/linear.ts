import { readLinearModel, tableStarts } from '../../../learn/linear/linear-model.ts';
import { LEAST_EXPONENT } from '../../../learn/linear/linear-scorer.ts';
import { constant } from '../graph/tensor.ts';
import { behindBest, type LearnerGraph, normalised, scoreInBlocks } from './scoring.ts';

export const linearGraph: LearnerGraph = (codes, classifier, _, classes) => {
  const { terms, slots, values, weights, slotCount, scale } = readLinearModel(classifier);
  const lengths = constant(
    'int32',
    terms.map((term) => term.codes),
  );
  const table = constant('float', weights, [slotCount, classes]);
  return scoreInBlocks(codes, terms.length * classes, classes, (block) => {
    const own = block.along(
      1,
      constant(
        'int32',
        terms.map(({ feature }) => feature),
      ),
    );
    // On a stream, a level can be newer than the model.
    const isKnown = own.isBelow(lengths);
    const places = own.where(isKnown, 0).plus(constant('int32', tableStarts(terms)));
    const factors = constant('float', values).along(0, places).where(isKnown, 0).as('double');
    const chosen = table.along(0, constant('int32', slots).along(0, places)).as('double');
    const sums = factors
      .apply('Unsqueeze', [constant('int64', [1])])
      .apply('MatMul', [chosen])
      .reshaped(-1, classes);
    const scores = sums.plus(constant('double', weights.subarray(0, classes)));
    return normalised(behindBest(scores).times(scale).atLeast(LEAST_EXPONENT).apply('Exp'));
  });
};
