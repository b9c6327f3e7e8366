/** The one recipe of all shards: planned on a sample, with the labels and levels of all the training rows. */
import { sum } from '../common/arrays.ts';
import type { TrainingJob } from '../model/train-model.ts';
import type { Step } from '../recipe/definition.ts';
import { fitRecipe } from '../recipe/fit-recipe.ts';
import { compareLabels } from '../recipe/labels.ts';
import { matchColumns } from '../recipe/match-columns.ts';
import { type Plan, planRecipe } from '../recipe/plan.ts';
import { rowWarnings } from '../recipe/plan-warnings.ts';
import { MAX_LEVELS } from '../recipe/recipe.ts';
import { MANY_REPEATS } from '../recipe/thresholds.ts';
import { countTable } from './count-table.ts';
import type { SampledTable } from './fit-steps.ts';
import type { SparkContext } from './spark-job.ts';
import { countStep, type LabelCounts, type Reading, refuseTooManyLabels } from './steps/count.ts';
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
  { rows, holding, dataset }: SampledTable,
  job: TrainingJob,
): Promise<SharedRecipe> {
  const { columns, sample } = rows;
  // The steps are in the data set already.
  const plan = await planRecipe(context, dataset, { ...job, recipe: null, holdOut: false });
  const recipe = await fitRecipe(context, plan);
  const reading = { ...holding, recipe, positions: matchColumns(recipe, columns).positions };

  const labels = await countAllRows(context, rows, reading);
  const hasManyRepeats = 1 - new Set(sample.map(({ lot }) => lot)).size / sample.length >= MANY_REPEATS;
  return {
    reading,
    ...withAllRows(plan, labels, holding.heldShare > 0, hasManyRepeats, job.recipe?.steps ?? []),
  };
}

/** Replaces the recipe's levels, and returns the rows by label. */
async function countAllRows(
  context: SparkContext,
  table: SurveyedTable,
  reading: Reading,
): Promise<Map<string, LabelCounts[number][1]>> {
  const categories = reading.recipe.columns.flatMap(({ slot, features }) =>
    features.flatMap((feature) => (feature.type === 'category' ? { slot, feature } : [])),
  );
  const setup = { ...reading, slots: categories.map(({ slot }) => slot), wanted: MAX_LEVELS };
  const { bySplit, frequent } = await countTable(
    context,
    table,
    countStep,
    setup,
    'Counting labels and categories',
  );
  categories.forEach(({ feature }, index) => (feature.levels = frequent[index].map(({ value }) => value)));
  const labels = new Map<string, LabelCounts[number][1]>();
  for (const [label, { training, held }] of bySplit.flat()) {
    const earlier = labels.get(label) ?? { training: 0, held: 0 };
    labels.set(label, { training: earlier.training + training, held: earlier.held + held });
  }
  refuseTooManyLabels(labels, reading.recipe);
  return labels;
}

function withAllRows(
  sampled: Plan,
  byLabel: Map<string, LabelCounts[number][1]>,
  holdOut: boolean,
  hasManyRepeats: boolean,
  steps: Step[],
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
  const warnings = [...rowWarnings(labels, split, holdOut, steps), ...ofColumns];
  const summary = { ...sampled.summary, ...rows, classes: names.length, unlabelledRows, warnings };
  const keptWhole = counts.flatMap(({ training }, label) => (training === 0 ? label : []));
  return { plan: { ...sampled, labels, split, summary }, keptWhole };
}
