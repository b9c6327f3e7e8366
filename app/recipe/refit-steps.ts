import { sharedCopy } from '../common/arrays.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { sourceTable } from './choose-rows.ts';
import type { Step } from './definition.ts';
import type { PreparedTable } from './prepare/prepared-file.ts';
import type { SplitDataset } from './split-dataset.ts';
import { isRowStep } from './steps/row-steps.ts';
import { runSteps } from './steps/run-steps.ts';

/**
 * Fits the steps without the held-out rows. Those that chose the rows cannot be reused: they came before the split,
 * and saw every row. As in a preview, each step sees the rows that only a later one drops.
 */
export async function refitSteps(
  context: WorkContext,
  { dataset, target, split, droppedBy }: SplitDataset,
  steps: Step[],
  seed: number,
): Promise<PreparedTable> {
  const chosen = droppedBy ? sharedCopy(split.isTraining) : split.isTraining;
  function chooseRowsAfter(step: number): void {
    // The rows change only at a row step.
    if (step > 0 && !isRowStep(steps[step - 1])) return;
    droppedBy?.forEach((dropper, row) => (chosen[row] = split.isTraining[row] | Number(dropper > step)));
  }
  let table = sourceTable(dataset);
  const setting = { chosen, target, seed };
  const wanted = [...steps.keys()].filter((index) => !isRowStep(steps[index]));
  for await (const fitted of runSteps(context, table, steps, setting, wanted, chooseRowsAfter))
    ({ table } = fitted);
  return table;
}
