import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { counted, listNames } from '../common/wording.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { findsClusters } from '../model/model.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import { drawFoldLots, makeFolds } from '../recipe/split-folds.ts';
import type { Grid } from './grid.ts';
import { DEFAULT_FOLDS } from './limits.ts';
import { listCandidates, type SearchChoices } from './list-candidates.ts';
import { openSearch, refitBest, type SearchedModel, type SearchJob } from './search.ts';
import { prepareFold, runTrial } from './validate.ts';

export interface TuningJob extends SearchJob, SearchChoices {
  grids: Grid[] | null;
  folds?: number;
}

/** Cross-validates each candidate on the training rows, and refits the best on all of them. */
export async function tuneModel(
  context: WorkContext,
  dataset: ProfiledDataset,
  job: TuningJob,
): Promise<SearchedModel> {
  if (findsClusters(job.learner))
    throw new UserError(
      `${job.learner} has no right answers to be tuned by. Train it with each k, and compare.`,
    );
  const { candidates, warnings } = listCandidates(job.grids, job);
  const search = await openSearch(context, dataset, job, candidates, 'accuracy');
  const { rows, board, warn } = search;
  warnings.forEach(warn);

  const lots = await drawFoldLots(rows, job, Infinity, context.signal);
  const folds = makeFolds(rows, lots, job.split, job.folds ?? DEFAULT_FOLDS, context.signal);
  const rare = rows.labels.names.filter((_, label) => rows.split.classCounts[label] < folds.length);
  if (rare.length > 0)
    warn(
      `Some classes have fewer training rows than there are folds, so not every fold tests them: ${listNames(rare)}.`,
    );

  const phase = `Cross-validating ${counted(candidates.length, 'trial')} in ${folds.length} folds`;
  const advance = startPhase(context, phase, 'steps', candidates.length * folds.length);
  let used = 0;
  for (const [index, makeFold] of folds.entries()) {
    const fold = await prepareFold(context, await makeFold(), job);
    if (fold) used++;
    else warn(`Fold ${index + 1} is left out: no column is of use in its few training rows.`);
    for (const trial of board.trials) {
      if (fold && trial.skipped === null) await runTrial(context, board, trial, fold, job.seed);
      advance(1);
    }
  }
  if (used === 0) throw new UserError('There are too few training rows to cross-validate.');
  return refitBest(context, search, job, board.ranking(), { folds: used, rows: lots.rows });
}
