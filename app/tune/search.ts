/** What tuning and `auto` share: all that comes before their folds, and after. */
import { UserError } from '../common/errors.ts';
import { formatCount } from '../common/wording.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { learnerNamed, type Model } from '../model/model.ts';
import type { TrainingReport } from '../model/summary.ts';
import { refuseIfUnfit } from '../model/training-memory.ts';
import { finishModel, prepareRows, type TrainingJob } from '../model/train-model.ts';
import type { Candidate, MetricName, Search, Trial, TrialEvent } from '../model/trial.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import { requireFeatures } from '../recipe/fit-recipe.ts';
import { type Plan, planOnSplit } from '../recipe/plan.ts';
import { type SplitDataset, splitDataset } from '../recipe/split-dataset.ts';
import { Scoreboard } from './scoreboard.ts';
import { optionsOf } from './validate.ts';

export interface SearchJob extends TrainingJob {
  metric?: MetricName;
  onTrial: (event: TrialEvent) => void;
}

export type SearchedModel = Model & { report: TrainingReport & Search };

export interface OpenSearch {
  rows: SplitDataset;
  /** Of the final model. */
  plan: Plan;
  board: Scoreboard;
  /** Tells the user, and keeps it for the report. */
  warn(message: string): void;
}

export async function openSearch(
  context: WorkContext,
  dataset: ProfiledDataset,
  job: SearchJob,
  candidates: Candidate[],
  usualMetric: MetricName,
): Promise<OpenSearch> {
  const choices = { ...job, holdOut: job.testTable === null };
  const rows = await splitDataset(context, dataset, choices);
  const plan = await planOnSplit(context, rows, choices);
  const { classes, warnings } = plan.summary;
  warnings.forEach(context.onWarning);
  requireFeatures(plan);

  // Class weights give up accuracy and log loss on purpose, for the sake of rare classes.
  const metric = job.metric ?? (job.classWeights === 'balanced' ? 'macroF1' : usualMetric);
  if (metric === 'auc' && classes !== 2)
    throw new UserError(`The AUC is for two classes, and "${rows.target}" has ${formatCount(classes)}.`);
  const board = new Scoreboard(candidates, metric, job.onTrial);
  for (const trial of board.running()) {
    const options = optionsOf(trial, job.seed);
    await board.attempt(trial, async () =>
      refuseIfUnfit(plan, learnerNamed(trial.learner), options, context.threads),
    );
  }
  if (board.running().length === 0) throw board.failure();

  function warn(message: string): void {
    warnings.push(message);
    context.onWarning(message);
  }
  return { rows, plan, board, warn };
}

/** Refits the first of `ranking` that takes all the training rows. Only then are the test rows scored. */
export async function refitBest(
  context: WorkContext,
  { plan, board, warn }: OpenSearch,
  job: SearchJob,
  ranking: Trial[],
  extent: { folds: number; rows: number },
): Promise<SearchedModel> {
  if (ranking.length === 0) throw board.failure();
  const prepared = await prepareRows(context, plan, job);
  for (const best of ranking) {
    const { learner, classWeights } = best;
    const fit = await board.attempt(best, () =>
      learnerNamed(learner).fit(context, prepared.data, optionsOf(best, job.seed)),
    );
    if (fit === null) {
      warn(`Trial ${best.number} (${learner}) was passed over. ${board.trials[best.number - 1].skipped}`);
      continue;
    }
    const model = await finishModel(context, prepared, fit, { ...job, learner, classWeights });
    const search = { validation: { metric: board.metric, ...extent }, trials: board.trials, best };
    return { ...model, report: { ...model.report, ...search } };
  }
  throw board.failure();
}
