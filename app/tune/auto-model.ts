/**
 * `auto` compares the classifiers at their defaults on a fold of the training rows. While the budget lasts
 * and the answer is in doubt, those still in the race get further folds.
 */
import { sum } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { idleSettingWarnings } from '../learn/setting-names.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import type { SplitDataset } from '../recipe/split-dataset.ts';
import { drawFoldLots, makeFolds, mostFolds } from '../recipe/split-folds.ts';
import { Budget } from './budget.ts';
import { classifierNames, REFERENCE_LEARNER, settingsFor, settingsTakenBy } from './classifiers.ts';
import * as limits from './limits.ts';
import type { Scoreboard } from './scoreboard.ts';
import { openSearch, refitBest, type SearchedModel, type SearchJob } from './search.ts';
import { prepareFold, runTrial } from './validate.ts';

export interface AutoJob extends SearchJob {
  /** Seconds for the comparison. */
  budget?: number;
}

export async function autoModel(
  context: WorkContext,
  dataset: ProfiledDataset,
  job: AutoJob,
): Promise<SearchedModel> {
  const { classWeights, budget: seconds = limits.DEFAULT_BUDGET_SECONDS } = job;
  const learners = classifierNames();
  const candidates = learners.map((learner) => ({
    learner,
    settings: settingsFor(learner, job),
    classWeights,
  }));
  // Log loss is the steadiest metric on few rows, and the others mostly follow it.
  const search = await openSearch(context, dataset, job, candidates, 'logLoss');
  const { rows, board, warn } = search;
  idleSettingWarnings('auto', settingsTakenBy(learners), job).forEach(warn);
  for (const trial of board.running())
    if (trial.learner === REFERENCE_LEARNER)
      board.skip(trial, 'A slow reference for tree, which stands in for it.');

  const { least, perSecond } = limits.COMPARED_ROWS;
  const lots = await drawFoldLots(
    rows,
    job,
    Math.max(least, Math.round(seconds * perSecond)),
    context.signal,
  );
  const count = Math.min(limits.DEFAULT_FOLDS, mostFolds(lots, job.split));
  const folds = count < 2 ? [] : makeFolds(rows, lots, job.split, count, context.signal);
  const extent = { folds: await race(context, board, folds, job, seconds), rows: lots.rows };

  const ranking = board.ranking();
  if (ranking.length > 0) return refitBest(context, search, job, ranking, extent);
  warn('The training rows are too few to compare learners on, so the first that can run is kept.');
  return refitBest(context, search, job, board.running(), extent);
}

/** Returns the number of folds that it used. */
async function race(
  context: WorkContext,
  board: Scoreboard,
  folds: (() => Promise<SplitDataset>)[],
  job: AutoJob,
  seconds: number,
): Promise<number> {
  const budget = new Budget(seconds);
  const took = new Map<number, number>();
  let validatedRows = 0;
  let used = 0;
  for (const makeFold of folds) {
    const advance = startPhase(
      context,
      `Comparing learners, fold ${used + 1}`,
      'steps',
      board.running().length,
    );
    const fold = await prepareFold(context, await makeFold(), job);
    if (fold === null) continue;
    for (const trial of board.running()) {
      // Some learner must finish, and so must a further fold, for its means to be comparable.
      const mayStop = used === 0 && board.ranking().length > 0;
      const spent = await budget.spend(context, mayStop ? limits.MOST_BUDGET_SHARE : null, (limited) =>
        runTrial(limited, board, trial, fold, job.seed),
      );
      if (spent === null)
        board.skip(trial, `It did not finish within its part of the budget of ${seconds} s.`);
      else took.set(trial.number, spent);
      advance(1);
    }
    used++;
    validatedRows += fold.test.rows;

    const [leader, ...others] = board.ranking();
    const margin = limits.BEHIND_MARGIN / Math.sqrt(validatedRows);
    const close = others.filter((trial) => board.shortfall(trial, leader) <= margin);
    if (leader === undefined) continue;
    const nextFoldSeconds = sum([leader, ...close].map(({ number }) => took.get(number)!));
    const isSettled = close.length === 0 || validatedRows >= limits.ENOUGH_VALIDATION_ROWS;
    if (isSettled || nextFoldSeconds > budget.secondsLeft || used === folds.length) break;
    for (const trial of others.slice(close.length)) board.skip(trial, `Well behind after fold ${used}.`);
  }
  return used;
}
