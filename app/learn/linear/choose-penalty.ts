import { positionOfLargest } from '../../common/arrays.ts';
import { startPhase } from '../../common/progress.ts';
import { Random } from '../../common/random.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { collectJob, type WorkContext } from '../../common/worker-pool.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import type { LearnerOptions, TrainingSet } from '../learner.ts';
import { copyRows, judgingWeights, logLikelihood } from './judging.ts';
import { readLinearModel } from './linear-model.ts';
import { fitLogistic } from './logistic.ts';
import { defaultEpochs, EPOCHS_TIMES_ROOT, TRIAL_ROWS, TRIED_PENALTIES, UNTRIED_PENALTY } from './tuning.ts';

/** Fits with a penalty on some of the training rows, and returns the log likelihood of others. */
export const tryPenaltyJob: WorkerJob<{ data: TrainingSet; options: LearnerOptions }, number, number> = {
  name: 'try-penalty',
  start({ data, options }, checkpoint) {
    const rows = spreadSample(data.matrix.rows, TRIAL_ROWS.most, options.seed).slice();
    const judgingRows = Math.round(TRIAL_ROWS.judgingShare * rows.length);
    new Random(options.seed).shuffle(rows, judgingRows);
    const judging = copyRows(data, rows.subarray(0, judgingRows));
    const fitting = copyRows(data, rows.subarray(judgingRows));
    const epochs = defaultEpochs(fitting.matrix.rows, EPOCHS_TIMES_ROOT.trial);
    const classWeights = judgingWeights(fitting.classCounts, options);

    return {
      run(penalty) {
        const blocks = fitLogistic(fitting, { ...options, penalty, epochs }, checkpoint);
        let step = blocks.next();
        for (; !step.done; step = blocks.next()) checkpoint();
        return logLikelihood(readLinearModel(step.value.classifier), judging, classWeights, checkpoint);
      },
    };
  },
};

export async function choosePenalty(
  context: WorkContext,
  data: TrainingSet,
  options: LearnerOptions,
): Promise<number> {
  if (data.matrix.rows < TRIAL_ROWS.least) return UNTRIED_PENALTY;
  const advance = startPhase(context, 'Choosing the penalty', 'steps', TRIED_PENALTIES.length);
  const likelihoods = await collectJob(context, tryPenaltyJob, { data, options }, TRIED_PENALTIES, () =>
    advance(1),
  );
  return TRIED_PENALTIES[positionOfLargest(likelihoods)];
}
