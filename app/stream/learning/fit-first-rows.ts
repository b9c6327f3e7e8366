/** Fits a recipe on a stream's first rows as on any table: they are imported, profiled and planned. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { WorkContext } from '../../common/worker-pool.ts';
import { readLayout } from '../../ingest/header.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import { profileDataset } from '../../profile/profile-dataset.ts';
import type { ProfiledDataset } from '../../recipe/choose-rows.ts';
import type { ColumnChoices } from '../../recipe/column-choices.ts';
import { TIED_TO_TARGET } from '../../recipe/decide-column.ts';
import type { RecipeDefinition } from '../../recipe/definition.ts';
import { fitRecipe } from '../../recipe/fit-recipe.ts';
import { type Plan, planRecipe } from '../../recipe/plan.ts';
import { planClustering } from '../../recipe/plan-clustering.ts';
import type { TrainingPlan } from '../../recipe/plan-types.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { withDatasetFile } from '../../store/dataset-file.ts';
import { writeDataset } from '../../store/write-dataset.ts';
import { withLateColumns, withWholeCalendar } from './room-to-grow.ts';
import type { Cells } from './stream-columns.ts';

export interface StreamChoices extends ColumnChoices {
  target: string;
  /** Then every row is learned from, and a target is only kept out of the features. */
  clustersOnly: boolean;
  recipe: RecipeDefinition | null;
  read: ReadOptions;
  seed: number;
}

export interface FirstFit {
  recipe: Recipe;
  labels: string[];
  summary: TrainingPlan;
  lateColumns: string[];
}

const AS_WRITTEN: ReadOptions = {
  format: 'csv',
  delimiter: ',',
  encoding: 'utf-8',
  skipLines: 0,
  header: true,
};

export async function importRows(
  context: WorkContext,
  folder: string,
  columns: string[],
  rows: Cells[],
  read: ReadOptions,
): Promise<ProfiledDataset> {
  const toLine = (cells: Cells): string =>
    `${columns.map((_, position) => `"${(cells[position] ?? '').replaceAll('"', '""')}"`).join(',')}\n`;
  const [text, path] = [join(folder, 'rows.csv'), join(folder, 'rows.sqlite')];
  await writeFile(text, [columns, ...rows].map(toLine).join(''));
  await writeDataset(context, await readLayout(text, AS_WRITTEN, { keepRowNumbers: true }), path);
  return { path, profile: await withDatasetFile(path, (file) => profileDataset(context, file, read)) };
}

/** Where every column tells the classes apart, the task is easy, and a run that is under way should not end for it. */
async function planFirstRows(
  context: WorkContext,
  dataset: ProfiledDataset,
  choices: StreamChoices,
): Promise<Plan> {
  if (choices.clustersOnly) return planClustering(context, dataset, choices);
  const plan = await planRecipe(context, dataset, { ...choices, holdOut: false });
  const include = plan.summary.columns.flatMap(({ column, verdict, reason }) =>
    verdict === 'leak' && reason !== TIED_TO_TARGET ? column : [],
  );
  if (plan.used.length > 0 || include.length === 0) return plan;
  const withLeaks = await planRecipe(context, dataset, { ...choices, include, holdOut: false });
  for (const decision of withLeaks.summary.columns.filter(({ used }) => used)) {
    decision.verdict = 'strong';
    decision.reason =
      'It alone gives the target, and is used as no other column is left. Check that it is known before the target is.';
    withLeaks.summary.warnings.push(`"${decision.column}": ${decision.reason}`);
  }
  return withLeaks;
}

export async function fitFirstRows(
  context: WorkContext,
  columns: string[],
  rows: Cells[],
  choices: StreamChoices,
): Promise<FirstFit> {
  const folder = await mkdtemp(join(tmpdir(), 'riparian-learn-'));
  try {
    const dataset = await importRows(context, folder, columns, rows, choices.read);
    const { plan, lateColumns } = withLateColumns(await planFirstRows(context, dataset, choices));
    const recipe = withWholeCalendar(await fitRecipe(context, plan));
    return { recipe, labels: plan.labels.names, summary: plan.summary, lateColumns };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
