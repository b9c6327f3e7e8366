import { range } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { Tally, type TallyState } from '../evaluate/tally.ts';
import type { Classifier } from '../learn/learner.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { codesOf, type FeatureMatrix } from '../recipe/feature-matrix.ts';
import { type FeatureShape, featureShapes } from '../recipe/recipe.ts';
import type { Split } from '../recipe/split.ts';
import { learnerNamed, type ScoringModel } from './model.ts';

interface Setup {
  classifier: Classifier;
  labels: string[];
  features: FeatureShape[];
  matrix: FeatureMatrix;
  unseenLabels: string[];
}

/** Fixed, so that sums are taken in the same order at any number of threads. */
const BATCH_ROWS = 32_000;

export const evaluateRowsJob: WorkerJob<Setup, Int32Array, TallyState> = {
  name: 'evaluate-rows',
  start({ classifier, labels, features, matrix, unseenLabels }, checkpoint) {
    const scorer = learnerNamed(classifier.learner).createScorer(classifier, features, labels.length);
    return {
      run(rows) {
        const codes = codesOf(matrix, rows);
        const tally = new Tally(labels);
        scorer.score(
          codes,
          rows.length,
          (index, predicted, probabilities) => {
            const actual = matrix.classes[rows[index]];
            if (actual < labels.length) tally.add(actual, predicted, probabilities);
            else tally.addUnseen(unseenLabels[actual - labels.length], predicted);
          },
          checkpoint,
        );
        return tally.state();
      },
    };
  },
};

/** Scores rows that are already encoded. */
export async function evaluateMatrix(
  context: WorkContext,
  { classifier, labels, recipe }: ScoringModel,
  matrix: FeatureMatrix,
  rows: Int32Array,
  phase: string,
  unseenLabels: string[] = [],
): Promise<Tally> {
  const advance = startPhase(context, phase, 'rows', rows.length);
  const batches = range(Math.ceil(rows.length / BATCH_ROWS)).map((batch) =>
    rows.subarray(batch * BATCH_ROWS, (batch + 1) * BATCH_ROWS),
  );
  const setup = { classifier, labels, features: featureShapes(recipe), matrix, unseenLabels };
  const tally = new Tally(labels);
  for await (const [state, batch] of runJob(context, evaluateRowsJob, setup, batches)) {
    tally.merge(state);
    advance(batch.length);
  }
  return tally;
}

export function evaluateHeldOut(
  context: WorkContext,
  model: ScoringModel,
  test: FeatureMatrix,
  { unseenLabels }: Split,
): Promise<Tally> {
  const everyRow = spreadSample(test.rows, test.rows, 0);
  return evaluateMatrix(context, model, test, everyRow, 'Scoring held-out rows', unseenLabels);
}
