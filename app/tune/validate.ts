/** One fold: its recipe is fitted and its rows are encoded once, and every candidate then uses them. */
import { positionOfLargest } from '../common/arrays.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import type { LearnerOptions } from '../learn/learner.ts';
import { evaluateHeldOut } from '../model/evaluate-matrix.ts';
import { learnerNamed } from '../model/model.ts';
import { type PreparedRows, prepareRows, type TrainingJob } from '../model/train-model.ts';
import type { Candidate, Trial } from '../model/trial.ts';
import { planOnSplit } from '../recipe/plan.ts';
import type { SplitDataset } from '../recipe/split-dataset.ts';
import type { Scoreboard } from './scoreboard.ts';

export function optionsOf({ settings, classWeights }: Candidate, seed: number): LearnerOptions {
  return { ...settings, classWeights, seed };
}

/** A search has its own progress, and the final model gives the warnings that matter. */
function quietly(context: WorkContext): WorkContext {
  return { ...context, onProgress: () => undefined, onWarning: () => undefined };
}

/** Null if its training rows are too few for any column to be of use. */
export async function prepareFold(
  context: WorkContext,
  fold: SplitDataset,
  job: TrainingJob,
): Promise<PreparedRows | null> {
  const plan = await planOnSplit(quietly(context), fold, { ...job, holdOut: true });
  return plan.used.length === 0 ? null : prepareRows(quietly(context), plan, job);
}

/** Enters the trial's result on the board, or why its learner refused. */
export async function runTrial(
  context: WorkContext,
  board: Scoreboard,
  trial: Trial,
  { plan, recipe, data, test }: PreparedRows,
  seed: number,
): Promise<void> {
  await board.attempt(trial, async () => {
    const { classifier } = await learnerNamed(trial.learner).fit(
      quietly(context),
      data,
      optionsOf(trial, seed),
    );
    const model = { recipe, labels: plan.labels.names, classifier };
    const tally = await evaluateHeldOut(quietly(context), model, test, plan.split);
    board.record(trial, tally.finish(positionOfLargest(data.classCounts)));
  });
}
