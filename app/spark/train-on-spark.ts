/**
 * Training on a cluster. Spark reads the files three times: to sample them, to count labels and levels, and to
 * deal encoded rows into shards. Then it grows each shard's trees, and scores the held-out rows with them all.
 * Some steps of a recipe take further passes. Only samples, counts, choices of rows and trees come to this machine.
 */
import { positionOfLargest } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { forestLearner } from '../learn/forest/forest-learner.ts';
import { DEFAULT_TREES } from '../learn/forest/tuning.ts';
import { idleSettingWarnings, settingsOf } from '../learn/setting-names.ts';
import type { Model } from '../model/model.ts';
import { finishModel, type TrainingJob } from '../model/train-model.ts';
import { createMatrix } from '../recipe/feature-matrix.ts';
import { requireColumn } from '../recipe/match-columns.ts';
import { featureShapes, rowStride } from '../recipe/recipe.ts';
import { dealRows, dealTestSet, scoreHeldRows } from './deal-rows.ts';
import { findTable, type TableSource } from './find-table.ts';
import { fitSteps } from './fit-steps.ts';
import { growForest } from './merge-forest.ts';
import { refuseUnsupported } from './refusals.ts';
import { chooseShards } from './shards.ts';
import { fitSharedRecipe } from './shared-recipe.ts';
import { type SparkContext, withSparkJob } from './spark-job.ts';
import { surveyTable } from './survey-table.ts';

export interface SparkTraining extends TrainingJob {
  master: string;
  data: TableSource;
  test: TableSource | null;
  shards?: number;
}

export function trainOnSpark(context: WorkContext, job: SparkTraining): Promise<Model> {
  refuseUnsupported(job);
  // The model keeps every warning, as a cluster's run is often not watched.
  const warnings = new Set<string>();
  function onWarning(message: string): void {
    if (!warnings.has(message)) context.onWarning(message);
    warnings.add(message);
  }
  idleSettingWarnings(job.learner, settingsOf(forestLearner), job).forEach(onWarning);
  return withSparkJob({ ...context, onWarning }, job.master, async (spark) => {
    const model = await train(spark, job);
    return { ...model, report: { ...model.report, warnings: [...warnings] } };
  });
}

async function train(context: SparkContext, job: SparkTraining): Promise<Model> {
  const { seed, trees = DEFAULT_TREES } = job;
  const { layout } = await findTable(context, 'data', job.data);
  const target = requireColumn(layout.columns, job.target);
  const testFiles = job.test && (await findTable(context, 'test', job.test));
  const surveyed = await surveyTable(context, layout, { name: 'data', target, seed, wantsSample: true });
  const sampled = await fitSteps(context, surveyed, job, target);
  const { reading, plan, keptWhole } = await fitSharedRecipe(context, sampled, job);
  plan.summary.warnings.forEach(context.onWarning);
  // A test set with the wrong columns should fail before the long part.
  const test = testFiles && (await dealTestSet(context, testFiles, job.test!, reading, plan.labels.names));

  const { recipe } = reading;
  const { trainRows, testRows, classCounts } = plan.split;
  const features = featureShapes(recipe);
  const size = { rows: trainRows, stride: rowStride(features.length), trees };
  const shards = chooseShards(size, job.shards);
  const dealing = { ...reading, labels: plan.labels.names, keptWhole, shards };
  const held = await dealRows(context, sampled.rows, dealing, job.data, testRows);
  const { fit, measured } = await growForest(
    context,
    { ...size, features, classCounts, dealt: held.dealt, shards },
    job,
  );

  const data = { matrix: measured, features, classCounts };
  const model = await finishModel(
    context,
    { plan, recipe, data, test: createMatrix(0, size.stride) },
    fit,
    job,
  );
  const metrics = await scoreHeldRows(context, model, test ?? held, positionOfLargest(classCounts));
  if (test && !metrics) throw new UserError(`No row of the test set has a value for "${job.target}".`);
  const report = {
    ...model.report,
    trainRows,
    train: { ...model.report.train, rows: trainRows },
    test: metrics,
  };
  return { ...model, report: { ...report, shards } };
}
