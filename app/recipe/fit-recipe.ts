import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import type { Plan } from './plan.ts';
import { prune } from './prepare/preparation.ts';
import { PreparedFile, type PreparedTable } from './prepare/prepared-file.ts';
import { type ColumnRecipe, type Feature, MAX_LEVELS, type Recipe } from './recipe.ts';
import { namesOf } from './steps/draft.ts';
import { Measures } from './steps/measures.ts';

/** A column's most frequent values among the training rows, most frequent first. */
export const chooseLevelsJob: WorkerJob<{ table: PreparedTable; isTraining: Uint8Array }, number, string[]> =
  {
    name: 'choose-levels',
    start({ table, isTraining }, checkpoint) {
      const file = new PreparedFile(table);
      const measures = new Measures(file, isTraining, checkpoint);
      return {
        run: (column) => measures.frequentValues(column, MAX_LEVELS).map(({ value }) => value),
        close: () => file.close(),
      };
    },
  };

export async function fitRecipe(context: WorkContext, plan: Plan): Promise<Recipe> {
  const { table, used } = plan;
  requireFeatures(plan);
  const withLevels = used.filter(({ evidence }) => evidence.wantsLevels).map(({ position }) => position);
  const advance = startPhase(context, 'Collecting categories', 'columns', withLevels.length);
  const setup = { table, isTraining: plan.split.isTraining };
  const levelLists = await collectJob(context, chooseLevelsJob, setup, withLevels, () => advance(1));

  const { inputs, derivations, slots } = prune(
    table,
    used.map(({ position }) => table.columns[position].slot),
  );
  const columns = used.map(({ decision, evidence }, index): ColumnRecipe => {
    const features: Feature[] = [...evidence.numberFeatures];
    if (evidence.wantsLevels) features.push({ type: 'category', levels: levelLists.shift()! });
    return { name: decision.column, slot: slots[index], format: evidence.format, features };
  });
  return { trainingColumns: namesOf(table.inputs), target: plan.labels.target, inputs, derivations, columns };
}

export function requireFeatures(plan: Plan): void {
  if (plan.used.length === 0) throw nothingToLearnFrom(plan);
}

const MOST_REASONS_SHOWN = 8;

function nothingToLearnFrom({ summary }: Plan): UserError {
  const reasons = summary.columns
    .slice(0, MOST_REASONS_SHOWN)
    .map(({ column, reason }) => `"${column}": ${reason}`);
  if (reasons.length === 0)
    return new UserError('The target is the only column, so there is nothing to learn from.');
  return new UserError(
    ['No column is left to learn from. Include one to use it anyway.', ...reasons].join('\n'),
  );
}
