import { range, sum } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import { formatCount } from '../common/wording.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { type Assignment, assignRowsJob } from '../learn/k-means/jobs.ts';
import { kMeansLearner } from '../learn/k-means/k-means-learner.ts';
import type { Classifier, TrainingSet } from '../learn/learner.ts';
import { idleSettingWarnings, settingsOf } from '../learn/setting-names.ts';
import { spreadSample } from '../profile/row-sample.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import { encodeDataset } from '../recipe/encode-dataset.ts';
import { fitRecipe } from '../recipe/fit-recipe.ts';
import { planClustering } from '../recipe/plan-clustering.ts';
import { featureShapes } from '../recipe/recipe.ts';
import { findMarks } from './cluster-marks.ts';
import { clusterLabels, type Model } from './model.ts';
import { importanceByColumn, reportColumns } from './report-columns.ts';
import type { ClusteringReport } from './summary.ts';
import { profileTrainingRows } from './training-profile.ts';
import { MEASURED_TRAINING_ROWS, type TrainingJob } from './train-model.ts';
import { estimateMemory, refuseIfTooLarge } from './training-memory.ts';

/** Fixed, so that sums are taken in the same order at any number of threads. */
const STRETCH_ROWS = 64_000;

async function assignRows(
  context: WorkContext,
  data: TrainingSet,
  classifier: Classifier,
): Promise<Assignment> {
  const { rows } = data.matrix;
  const advance = startPhase(context, 'Assigning rows', 'rows', rows);
  const stretches = range(Math.ceil(rows / STRETCH_ROWS)).map((stretch) => ({
    first: stretch * STRETCH_ROWS,
    end: Math.min(rows, (stretch + 1) * STRETCH_ROWS),
  }));
  const parts = await collectJob(context, assignRowsJob, { data, classifier }, stretches, ({ first, end }) =>
    advance(end - first),
  );
  const total = (key: keyof Assignment): number[] =>
    parts[0][key].map((_, cluster) => sum(parts.map((part) => part[key][cluster])));
  return { sizes: total('sizes'), inertias: total('inertias') };
}

export async function trainClusters(
  context: WorkContext,
  dataset: ProfiledDataset,
  job: TrainingJob,
): Promise<Model & { report: ClusteringReport }> {
  const plan = await planClustering(context, dataset, job);
  const { columns, warnings } = plan.summary;
  warnings.push(...idleSettingWarnings(job.learner, settingsOf(kMeansLearner), job));
  if (job.testTable) warnings.push('Clusters have no right answers, so the test set is not used.');
  if (job.split) warnings.push('Clusters have no right answers, so no rows are split off.');
  if (job.classWeights !== 'none') warnings.push('Clusters have no classes, so class weights are not used.');
  warnings.forEach(context.onWarning);
  refuseIfTooLarge(estimateMemory(plan, kMeansLearner, job, context.threads));

  const recipe = await fitRecipe(context, plan);
  const { train: matrix } = await encodeDataset(context, plan, recipe);
  const data = { matrix, features: featureShapes(recipe), classCounts: plan.split.classCounts };
  const { classifier, importance, settings } = await kMeansLearner.fit(context, data, job);
  const { sizes, inertias } = await assignRows(context, data, classifier);
  const labels = clusterLabels(sizes.length);
  const found = sizes.filter((rows) => rows > 0).length;
  if (found < labels.length) {
    warnings.push(
      `Only ${formatCount(found)} of the ${formatCount(labels.length)} clusters have rows. Try a smaller k.`,
    );
    context.onWarning(warnings.at(-1)!);
  }

  const measured = spreadSample(matrix.rows, MEASURED_TRAINING_ROWS, job.seed);
  const marks = await findMarks(recipe, matrix, measured, labels.length, context.signal);
  return {
    recipe,
    labels,
    classifier,
    profile: profileTrainingRows({ ...data, classCounts: sizes }, measured),
    report: {
      learner: job.learner,
      target: null,
      dataset: job.dataset,
      recipe: job.recipe,
      seed: job.seed,
      trees: 0,
      settings,
      classWeights: 'none',
      classes: labels.length,
      trainRows: matrix.rows,
      unlabelledRows: 0,
      ...reportColumns(recipe, columns),
      warnings,
      train: null,
      test: null,
      importance: importanceByColumn(recipe, importance),
      inertia: sum(inertias),
      clusters: labels.map((label, cluster) => ({
        label,
        rows: sizes[cluster],
        inertia: inertias[cluster],
        marks: marks[cluster],
      })),
    },
  };
}
