/** What training on Spark does not do, said before anything is submitted. */
import { UserError } from '../common/errors.ts';
import { formatCount } from '../common/wording.ts';
import { DEFAULT_TREES } from '../learn/forest/tuning.ts';
import type { TrainingJob } from '../model/train-model.ts';
import { EXACTLY_COUNTED_VALUES } from './thresholds.ts';

export function refuseUnsupported(job: TrainingJob & { shards?: number }): void {
  const { learner, split, sample, shards = 1, trees = DEFAULT_TREES } = job;
  if (learner !== 'forest')
    throw new UserError(`Only a forest can be trained on Spark. Leave out --spark to train ${learner} here.`);
  if (split)
    throw new UserError(
      `On Spark, rows are held out at random, not by ${split.by}. Give a test set (--test).`,
    );
  if (sample !== undefined)
    throw new UserError(
      'Spark trains on every row that the recipe keeps. In place of --sample, give the recipe a sample step.',
    );
  if (shards > trees)
    throw new UserError(`Each shard needs a tree. Use ${trees} shards at most, or more trees.`);
  job.recipe?.steps.forEach((step, index) => {
    if (step.step !== 'drop-by-distinct' || Math.max(step.min ?? 0, step.max ?? 0) < EXACTLY_COUNTED_VALUES)
      return;
    throw new UserError(
      `Step ${index + 1} of the recipe (${step.step}): On Spark, min and max must be below ${formatCount(EXACTLY_COUNTED_VALUES)}.`,
    );
  });
}
