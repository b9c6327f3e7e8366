/** A model has seen all its training rows, so one like it is trained on some of them, and measured on others. */
import type { WorkContext } from '../common/worker-pool.ts';
import type { LearnerOptions } from '../learn/learner.ts';
import { learnerNamed, type ScoringModel } from '../model/model.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { encodeDataset } from '../recipe/encode-dataset.ts';
import { codesOf } from '../recipe/feature-matrix.ts';
import { fitRecipe } from '../recipe/fit-recipe.ts';
import { planOnSplit, type RecipeChoices } from '../recipe/plan.ts';
import { featureShapes } from '../recipe/recipe.ts';
import type { SplitDataset } from '../recipe/split-dataset.ts';
import { drawFoldLots, makeFolds, mostFolds } from '../recipe/split-folds.ts';
import type { LabelledRows } from './permutation.ts';
import { SHUFFLED_ROWS, STAND_IN_ROWS, VALIDATION_PARTS } from './thresholds.ts';

export async function trainStandIn(
  context: WorkContext,
  data: SplitDataset,
  job: RecipeChoices & LearnerOptions & { learner: string },
): Promise<{ model: ScoringModel; validation: LabelledRows }> {
  const lots = await drawFoldLots(data, job, STAND_IN_ROWS, context.signal);
  const parts = Math.max(2, Math.min(VALIDATION_PARTS, mostFolds(lots, job.split)));
  const [firstFold] = makeFolds(data, lots, job.split, parts, context.signal);
  const plan = await planOnSplit(context, await firstFold(), job);
  const recipe = await fitRecipe(context, plan);
  const { train, test } = await encodeDataset(context, plan, recipe);
  const set = { matrix: train, features: featureShapes(recipe), classCounts: plan.split.classCounts };
  const { classifier } = await learnerNamed(job.learner).fit(context, set, job);
  const labels = plan.labels.names;
  const rows = spreadSample(test.rows, SHUFFLED_ROWS, job.seed).filter(
    (row) => test.classes[row] < labels.length,
  );
  const validation = {
    codes: codesOf(test, rows),
    classes: Uint16Array.from(rows, (row) => test.classes[row]),
  };
  return { model: { recipe, labels, classifier }, validation };
}
