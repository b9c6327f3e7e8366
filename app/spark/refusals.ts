/** What training on Spark does not do, said before anything is submitted. */
import { UserError } from '../common/errors.ts';
import { DEFAULT_TREES } from '../learn/forest/tuning.ts';
import type { TrainingJob } from '../model/train-model.ts';
import type { Step } from '../recipe/definition.ts';
import { isRowStep } from '../recipe/steps/row-steps.ts';

function faultOf(step: Step): string | null {
  if (isRowStep(step)) return 'chooses rows, and tasks take every row. Choose them beforehand';
  if (step.step === 'merge-rare' || step.step === 'drop-by-distinct')
    return 'needs exact counts, and the recipe is fitted on a sample. Take the step out';
  return null;
}

export function refuseUnsupported(job: TrainingJob & { shards?: number }): void {
  const { learner, split, sample, shards = 1, trees = DEFAULT_TREES } = job;
  if (learner !== 'forest')
    throw new UserError(`Only a forest can be trained on Spark. Leave out --spark to train ${learner} here.`);
  if (split)
    throw new UserError(
      `On Spark, rows are held out at random, not by ${split.by}. Give a test set (--test).`,
    );
  if (sample !== undefined) throw new UserError('Spark trains on every row. Leave out --sample or --spark.');
  if (shards > trees)
    throw new UserError(`Each shard needs a tree. Use ${trees} shards at most, or more trees.`);
  job.recipe?.steps.forEach((step, index) => {
    const fault = faultOf(step);
    if (fault)
      throw new UserError(`Step ${index + 1} of the recipe (${step.step}) cannot run on Spark: it ${fault}.`);
  });
}
