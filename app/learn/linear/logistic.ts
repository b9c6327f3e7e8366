/**
 * Minimises the rows' summed log loss, plus penalty × (l1Ratio × Σ|w| + (1 − l1Ratio) × Σw² ÷ 2), by
 * stochastic gradient descent with a step that falls to nothing.
 */
import { Random } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { weighClasses } from '../class-weights.ts';
import type { Fit, LearnerOptions, TrainingSet } from '../learner.ts';
import { countCodes } from './code-counts.ts';
import { finishDraft } from './draft.ts';
import { measureImportance } from './importance.ts';
import { layOut } from './lay-out.ts';
import { everyRow, shuffledBlocks } from './passes.ts';
import { RowLearner } from './row-learner.ts';
import { toClassifier } from './stored-form.ts';
import { LOGISTIC_RATE } from './tuning.ts';
import { listVisits } from './visits.ts';

/** Yields the rows of each block that it has learned from. */
export function* fitLogistic(
  data: TrainingSet,
  options: LearnerOptions & { penalty: number; epochs: number },
  checkpoint: Checkpoint,
): Generator<number, Fit> {
  const { matrix, features, classCounts } = data;
  const { penalty, epochs, l1Ratio = 0, learningRate = LOGISTIC_RATE } = options;
  const counts = countCodes(data, [], checkpoint);
  const learner = new RowLearner(
    layOut(features, counts, classCounts.length),
    features.length,
    classCounts.length,
  );
  const classWeights = weighClasses(classCounts, options);
  learner.weigh(counts, classWeights);
  const visits = listVisits(matrix, everyRow(matrix.rows), classWeights);

  const rule = { loss: 'log', l1: penalty * l1Ratio, l2: penalty * (1 - l1Ratio), squaresKept: 1 } as const;
  for (const { rows, done } of shuffledBlocks(visits, epochs, learner.blockRows, new Random(options.seed))) {
    learner.learn(matrix, rows, { ...rule, rate: learningRate * (1 - done) }, false);
    yield Math.round((rows.length * matrix.rows) / visits.length);
  }

  const model = finishDraft(learner.draft);
  return {
    classifier: toClassifier('logistic', model),
    importance: measureImportance(model, counts, classCounts),
    settings: { penalty, l1Ratio, learningRate, epochs },
  };
}
