import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { DICTIONARY_BYTES_PER_SHARE, mostFrequent, sharesOf, ValueCounter } from '../profile/count-values.ts';
import { byFrequency } from '../profile/profile-dataset.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import type { Plan } from './plan.ts';
import { type ColumnRecipe, type Feature, MAX_LEVELS, type Recipe } from './recipe.ts';

/** A column's most frequent values among the training rows, most frequent first. */
export const chooseLevelsJob: WorkerJob<
  { path: string; isTraining: Uint8Array },
  { column: number; missingWords: string[] },
  string[]
> = {
  name: 'choose-levels',
  start({ path, isTraining }, checkpoint) {
    const file = new DatasetFile(path);
    const counter = new ValueCounter(file, checkpoint);
    return {
      run({ column, missingWords }) {
        return sharesOf(file.dictionaryBytes(column), DICTIONARY_BYTES_PER_SHARE)
          .flatMap((share) =>
            mostFrequent(
              counter.count({ column, missingWords, share, chosen: isTraining }).values,
              MAX_LEVELS,
            ),
          )
          .sort(byFrequency)
          .slice(0, MAX_LEVELS)
          .map(({ value }) => value);
      },
      close: () => file.close(),
    };
  },
};

export async function fitRecipe(context: WorkContext, file: DatasetFile, plan: Plan): Promise<Recipe> {
  if (plan.used.length === 0) throw nothingToLearnFrom(plan);
  const withLevels = plan.used
    .filter(({ evidence }) => evidence.wantsLevels)
    .map(({ position, evidence }) => ({ column: position, missingWords: evidence.missingWords }));
  const advance = startPhase(context, 'Collecting categories', 'columns', withLevels.length);
  const setup = { path: file.path, isTraining: plan.split.isTraining };
  const levelLists = await collectJob(context, chooseLevelsJob, setup, withLevels, () => advance(1));

  const columns = plan.used.map(({ decision, evidence }): ColumnRecipe => {
    const { format, dateOrder, missingWords, numberFeatures, wantsLevels } = evidence;
    const features: Feature[] = [...numberFeatures];
    if (wantsLevels) features.push({ type: 'category', levels: levelLists.shift()! });
    return { name: decision.column, format, dateOrder, missingWords, features };
  });
  return {
    trainingColumns: file.columns,
    target: { name: plan.summary.target, missingWords: plan.labels.missingWords },
    columns,
  };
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
