import { sharedArray } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { deriveSeed } from '../common/random.ts';
import { counted, formatCount } from '../common/wording.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { chooseRows, type ChosenRows, keepRows, type ProfiledDataset } from './choose-rows.ts';
import { NO_CLASS } from './labels.ts';
import { ABSENT } from './find-column.ts';
import { type Plan, planOnSplit, type RecipeChoices } from './plan.ts';
import { chosenRowsAt } from './split.ts';

/** Stands for the target's name where there is none. No column is called so. */
export const NO_TARGET = '';

export type ClusteringChoices = Omit<RecipeChoices, 'holdOut'>;

async function rowsToCluster(
  context: WorkContext,
  dataset: ProfiledDataset,
  { recipe, target, seed }: ClusteringChoices,
): Promise<Pick<ChosenRows, 'kept' | 'droppedBy' | 'targetInput'> & { target: string }> {
  const steps = recipe?.steps ?? [];
  if (target === NO_TARGET)
    return {
      ...(await keepRows(context, dataset, { steps, target: undefined, seed })),
      target,
      targetInput: ABSENT,
    };
  const rows = await chooseRows(context, dataset, { steps, target, seed });
  return { ...rows, target: rows.target.name };
}

/** Every row is for training, and all are of one class. A target is only kept out of the features. */
export async function planClustering(
  context: WorkContext,
  dataset: ProfiledDataset,
  choices: ClusteringChoices,
): Promise<Plan> {
  const { kept, droppedBy, target, targetInput } = await rowsToCluster(context, dataset, choices);
  const keptRows = kept.reduce((rows, isKept) => rows + isKept, 0);
  if (keptRows === 0) throw new UserError('There is no row to cluster.');
  const rows = Math.min(keptRows, choices.sample ?? Infinity);
  if (rows < keptRows) {
    const sample = chosenRowsAt(kept, spreadSample(keptRows, rows, deriveSeed(choices.seed, 1)));
    kept.fill(0);
    for (const row of sample) kept[row] = 1;
  }
  const classes = sharedArray(Uint16Array, kept.length);
  await inTurns(kept.length, context.signal, (start, end) => {
    for (let row = start; row < end; row++) if (kept[row] === 0) classes[row] = NO_CLASS;
  });
  const labels = { names: [''], target: null, classes, labelledRows: rows, unlabelledRows: 0 };
  const split = {
    isTraining: kept,
    trainRows: rows,
    testRows: 0,
    setAsideRows: 0,
    classCounts: [rows],
    unseenLabels: [],
    hasManyRepeats: false,
  };
  const unsplit = { dataset, target, targetInput, droppedBy, labels, split };
  const plan = await planOnSplit(context, unsplit, { ...choices, holdOut: false });
  if (rows < keptRows)
    plan.summary.warnings.unshift(`Using a sample: ${formatCount(rows)} of ${counted(keptRows, 'row')}.`);
  return plan;
}
