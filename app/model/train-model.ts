import { positionOfLargest } from '../common/arrays.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { oneAnswerWarning } from '../evaluate/one-answer.ts';
import type { Metrics } from '../evaluate/types.ts';
import type { Fit, LearnerOptions, TrainingSet } from '../learn/learner.ts';
import { idleSettingWarnings, settingsOf } from '../learn/setting-names.ts';
import { spreadSample } from '../profile/row-sample.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import { encodeDataset } from '../recipe/encode-dataset.ts';
import type { FeatureMatrix } from '../recipe/feature-matrix.ts';
import { fitRecipe } from '../recipe/fit-recipe.ts';
import { type Plan, planRecipe, type RecipeChoices } from '../recipe/plan.ts';
import { featureShapes, type Recipe } from '../recipe/recipe.ts';
import type { SplitTable } from '../store/split-table.ts';
import { evaluateHeldOut, evaluateMatrix } from './evaluate-matrix.ts';
import { evaluateTable, matchLabelledColumns } from './evaluate-table.ts';
import { learnerNamed, type Model } from './model.ts';
import { importanceByColumn, reportColumns } from './report-columns.ts';
import type { TrainingReport } from './summary.ts';
import { refuseIfUnfit } from './training-memory.ts';
import { profileTrainingRows } from './training-profile.ts';

export interface TrainingJob extends Omit<RecipeChoices, 'holdOut'>, LearnerOptions {
  learner: string;
  /** The data set's name, for the report. */
  dataset: string;
  testTable: SplitTable | null;
}

export interface PreparedRows {
  plan: Plan;
  recipe: Recipe;
  data: TrainingSet;
  test: FeatureMatrix;
}

/** The training metrics and profile of a larger table are measured on so many of its rows. */
export const MEASURED_TRAINING_ROWS = 96_000;

export async function trainModel(
  context: WorkContext,
  dataset: ProfiledDataset,
  job: TrainingJob,
): Promise<Model> {
  const learner = learnerNamed(job.learner);
  const plan = await planRecipe(context, dataset, { ...job, holdOut: job.testTable === null });
  const { summary } = plan;
  summary.warnings.push(...idleSettingWarnings(job.learner, settingsOf(learner), job));
  if (job.split && job.testTable)
    summary.warnings.push('With a test set no rows are held out, so none are split off by time or group.');
  summary.warnings.forEach(context.onWarning);
  refuseIfUnfit(plan, learner, job, context.threads);

  const prepared = await prepareRows(context, plan, job);
  return finishModel(context, prepared, await learner.fit(context, prepared.data, job), job);
}

/** Fits the recipe on the plan's training rows, and encodes both sides with it. */
export async function prepareRows(context: WorkContext, plan: Plan, job: TrainingJob): Promise<PreparedRows> {
  const recipe = await fitRecipe(context, plan);
  // A test set with the wrong columns should fail before the long part.
  if (job.testTable) matchLabelledColumns(recipe, job.testTable.columns);
  const { train, test } = await encodeDataset(context, plan, recipe);
  const data = { matrix: train, features: featureShapes(recipe), classCounts: plan.split.classCounts };
  return { plan, recipe, data, test };
}

/** Tests what a learner has learned, and writes the report. */
export async function finishModel(
  context: WorkContext,
  { plan, recipe, data, test }: PreparedRows,
  { classifier, importance, settings }: Fit,
  job: TrainingJob,
): Promise<Model & { report: TrainingReport }> {
  const { summary } = plan;
  const train = data.matrix;
  const model = { recipe, labels: plan.labels.names, classifier };

  const majority = positionOfLargest(data.classCounts);
  const measured = spreadSample(train.rows, MEASURED_TRAINING_ROWS, job.seed);
  const trainTally = await evaluateMatrix(context, model, train, measured, 'Scoring training rows');
  let testMetrics: Metrics | null = null;
  if (job.testTable) {
    testMetrics = (await evaluateTable(context, model, majority, job.testTable)).metrics;
  } else if (test.rows > 0) {
    testMetrics = (await evaluateHeldOut(context, model, test, plan.split)).finish(majority);
  }

  const oneAnswer = oneAnswerWarning(testMetrics ?? trainTally.finish(majority));
  if (oneAnswer) {
    summary.warnings.push(oneAnswer);
    context.onWarning(oneAnswer);
  }

  return {
    ...model,
    profile: profileTrainingRows(data, measured),
    report: {
      learner: job.learner,
      target: summary.target,
      dataset: job.dataset,
      recipe: job.recipe,
      seed: job.seed,
      split: job.split,
      trees: settings.trees ?? 0,
      settings,
      classWeights: job.classWeights,
      classes: summary.classes,
      trainRows: train.rows,
      unlabelledRows: summary.unlabelledRows,
      ...reportColumns(recipe, summary.columns),
      warnings: summary.warnings,
      train: { ...trainTally.finish(majority), rows: train.rows, measuredRows: measured.length },
      test: testMetrics,
      importance: importanceByColumn(recipe, importance),
    },
  };
}
