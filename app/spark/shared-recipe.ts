/** The one recipe of all shards: planned on a sample, with the labels and levels of all the training rows. */
import { range, sum } from '../common/arrays.ts';
import type { TrainingJob } from '../model/train-model.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { fitRecipe } from '../recipe/fit-recipe.ts';
import { compareLabels } from '../recipe/labels.ts';
import { matchColumns } from '../recipe/match-columns.ts';
import { type Plan, planRecipe } from '../recipe/plan.ts';
import { rowWarnings } from '../recipe/plan-warnings.ts';
import { MANY_REPEATS } from '../recipe/thresholds.ts';
import { importRows } from '../stream/learning/fit-first-rows.ts';
import { runStage, type SparkContext } from './spark-job.ts';
import {
  chooseLevelsStep,
  countStep,
  type LabelCounts,
  type Reading,
  refuseTooManyLabels,
} from './steps/count.ts';
import type { SurveyedTable } from './survey-table.ts';

export interface SharedRecipe {
  reading: Reading;
  /** Its counts are of the whole table. What it holds by row is of the sample. */
  plan: Plan;
  /** Classes that only held-out rows would have had. */
  keptWhole: number[];
}

export async function fitSharedRecipe(
  context: SparkContext,
  table: SurveyedTable & { read: ReadOptions },
  job: TrainingJob,
  heldShare: number,
): Promise<SharedRecipe> {
  const { columns, sample } = table;
  const training = sample.filter(({ lot }) => lot >= heldShare);
  const rows = (training.length > 0 ? training : sample).map(({ cells }) => cells);
  const dataset = await importRows(context, context.driver.folder, columns, rows, table.read);
  const plan = await planRecipe(context, { ...dataset, sampledFrom: table.rows }, { ...job, holdOut: false });
  const recipe = await fitRecipe(context, plan);
  const { positions, target } = matchColumns(recipe, columns);
  const reading = { recipe, positions, target, heldShare, seed: job.seed };

  const labels = await countAllRows(context, table, reading);
  const hasManyRepeats = 1 - new Set(sample.map(({ lot }) => lot)).size / sample.length >= MANY_REPEATS;
  return { reading, ...withAllRows(plan, labels, heldShare > 0, hasManyRepeats) };
}

/** Replaces the recipe's levels, and returns the rows by label. */
async function countAllRows(
  context: SparkContext,
  { text, tasks, bytes }: SurveyedTable,
  reading: Reading,
): Promise<Map<string, LabelCounts[number][1]>> {
  const categories = reading.recipe.columns.flatMap(({ slot, features }) =>
    features.flatMap((feature) => (feature.type === 'category' ? { slot, feature } : [])),
  );
  // Starting a task costs more than adding up a small table's counts.
  const partitions = Math.min(categories.length, Math.ceil(tasks.length / 2));
  const counts = { name: 'counts', partitions };
  const bySplit = await runStage(context, countStep, {
    ...{
      from: text,
      tasks,
      into: counts,
      setup: { ...reading, partitions, slots: categories.map(({ slot }) => slot) },
    },
    progress: ['Counting labels and categories', 'bytes', bytes],
  });
  const labels = new Map<string, LabelCounts[number][1]>();
  for (const [label, { training, held }] of bySplit.flat()) {
    const earlier = labels.get(label) ?? { training: 0, held: 0 };
    labels.set(label, { training: earlier.training + training, held: earlier.held + held });
  }
  refuseTooManyLabels(labels, reading.recipe);
  if (categories.length === 0) return labels;

  const levels = await runStage(context, chooseLevelsStep, {
    ...{ from: counts, setup: null, tasks: range(partitions).map((index): [number, null] => [index, null]) },
    progress: ['Choosing the levels', 'columns', categories.length],
  });
  for (const [column, chosen] of levels.flat()) categories[column].feature.levels = chosen;
  return labels;
}

function withAllRows(
  sampled: Plan,
  byLabel: Map<string, LabelCounts[number][1]>,
  holdOut: boolean,
  hasManyRepeats: boolean,
): Omit<SharedRecipe, 'reading'> {
  const names = [...byLabel.keys()].filter((label) => label !== '').sort(compareLabels);
  const counts = names.map((name) => byLabel.get(name)!);
  const classCounts = counts.map(({ training, held }) => training || held);
  const labelledRows = sum(counts.map(({ training, held }) => training + held));
  const unlabelledRows = sum(Object.values(byLabel.get('') ?? {}));
  const rows = { trainRows: sum(classCounts), testRows: labelledRows - sum(classCounts) };
  const labels = { ...sampled.labels, names, labelledRows, unlabelledRows };
  const split = { ...sampled.split, ...rows, classCounts, hasManyRepeats: holdOut && hasManyRepeats };

  const ofSampledRows = rowWarnings(sampled.labels, sampled.split, false, []);
  const ofColumns = sampled.summary.warnings.filter((warning) => !ofSampledRows.includes(warning));
  const warnings = [...rowWarnings(labels, split, holdOut, []), ...ofColumns];
  const summary = { ...sampled.summary, ...rows, classes: names.length, unlabelledRows, warnings };
  const keptWhole = counts.flatMap(({ training }, label) => (training === 0 ? label : []));
  return { plan: { ...sampled, labels, split, summary }, keptWhole };
}
