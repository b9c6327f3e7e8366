import { Tally, type TallyState } from '../../evaluate/tally.ts';
import type { PredictionVisitor } from '../../learn/learner.ts';
import { createScorer, type ScoringModel } from '../../model/model.ts';
import { readRecords } from '../packing.ts';
import type { DealtRows } from './deal.ts';
import type { SparkStep } from './step.ts';

/** Scores a partition of held-out rows with the merged forest. */
export const scoreStep: SparkStep<ScoringModel, null, TallyState> = {
  name: 'score',
  run(model, _, { input, checkpoint }) {
    const scorer = createScorer(model);
    const tally = new Tally(model.labels);
    for (const { codes, classes, unseenLabels } of readRecords<DealtRows>(input)) {
      const visit: PredictionVisitor = (row, predicted, probabilities) => {
        const unseen = classes[row] - model.labels.length;
        if (unseen < 0) tally.add(classes[row], predicted, probabilities);
        else tally.addUnseen(unseenLabels[unseen], predicted);
      };
      scorer.score(codes, classes.length, visit, checkpoint);
    }
    return tally.state();
  },
};
