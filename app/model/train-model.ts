import { positionOfLargest, sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted, formatGigabytes } from '../common/wording.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { oneAnswerWarning } from '../evaluate/one-answer.ts';
import type { Metrics } from '../evaluate/types.ts';
import type { Fit, Learner, LearnerOptions, TrainingSet } from '../learn/learner.ts';
import { idleSettingWarnings, settingsOf } from '../learn/setting-names.ts';
import { spreadSample } from '../profile/row-sample.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import { encodeDataset } from '../recipe/encode-dataset.ts';
import { type FeatureMatrix, gatherRows } from '../recipe/feature-matrix.ts';
import { fitRecipe } from '../recipe/fit-recipe.ts';
import { type Plan, planRecipe, type RecipeChoices } from '../recipe/plan.ts';
import { featureShapes, type Recipe } from '../recipe/recipe.ts';
import type { SplitTable } from '../store/split-table.ts';
import { evaluateHeldOut, evaluateMatrix } from './evaluate-matrix.ts';
import { evaluateTable, matchLabelledColumns } from './evaluate-table.ts';
import { learnerNamed, type Model, type TrainingProfile } from './model.ts';
import type { FeatureImportance, MemoryEstimate, TrainingReport } from './summary.ts';
import { estimateMemory } from './training-memory.ts';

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

  const features = recipe.inputs.map(({ name }) => name);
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
      features,
      excluded: summary.columns
        .filter(({ used, column }) => !used && !features.includes(column))
        .map(({ column, reason }) => ({ column, reason })),
      columns: summary.columns,
      warnings: summary.warnings,
      train: { ...trainTally.finish(majority), rows: train.rows, measuredRows: measured.length },
      test: testMetrics,
      importance: importanceByColumn(recipe, importance),
    },
  };
}

/** Before any row is encoded. */
export function refuseIfUnfit(plan: Plan, learner: Learner, options: LearnerOptions, threads: number): void {
  learner.refuseRows?.(plan.split.trainRows);
  refuseIfTooLarge(estimateMemory(plan, learner, options, threads));
}

export function refuseIfTooLarge({ neededBytes, availableBytes, suggestedSample }: MemoryEstimate): void {
  if (suggestedSample === null) return;
  throw new UserError(
    `Training needs about ${formatGigabytes(neededBytes)} of memory, and ${formatGigabytes(availableBytes)} is ` +
      `available. Train on a sample of ${counted(suggestedSample, 'row')} (--sample ${suggestedSample}), ` +
      'use fewer columns, or close other programs.',
  );
}

export function profileTrainingRows(
  { matrix, features, classCounts }: TrainingSet,
  rows: Int32Array,
): TrainingProfile {
  const counts = features.map(({ codes }) => new Int32Array(codes));
  const batchRows = 1024;
  const codes = new Uint16Array(batchRows * matrix.stride);
  for (let start = 0; start < rows.length; start += batchRows) {
    const batch = rows.subarray(start, start + batchRows);
    gatherRows(matrix, batch, codes);
    counts.forEach((byCode, feature) => {
      for (let row = 0; row < batch.length; row++) byCode[codes[row * matrix.stride + feature]]++;
    });
  }
  return { classCounts, rows: rows.length, featureCounts: counts.map((byCode) => Array.from(byCode)) };
}

export function importanceByColumn(recipe: Recipe, byFeature: number[]): FeatureImportance[] {
  const total = sum(byFeature) || 1;
  let next = 0;
  return recipe.columns
    .map(({ name, features }) => ({
      column: name,
      importance: sum(byFeature.slice(next, (next += features.length))) / total,
    }))
    .sort((left, right) => right.importance - left.importance);
}
