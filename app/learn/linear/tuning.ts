/** The linear learners' settings, chosen on the public training files. */

/** 64 MB of weights: 28,000 slots with 590 classes. Levels that do not fit are pooled, the rarest first. */
export const WEIGHT_BUDGET = 2 ** 24;

/** Numbers and pools have slots whatever the budget. Past 1 GB of those, training is refused. */
export const MOST_WEIGHTS = 2 ** 28;

/** Coarse bins learn a number's curve from few rows, and fine ones its steps from many. */
export const NUMBER_BINS = [8, 64];

/** A bin's value is below a level's 1, which holds its weights back more: most bins only fit noise. */
export const BIN_VALUE = 0.3;

/** Passes fall with the root of the rows. A fit makes 23 over 17,000 rows, and 2 over 2 million. */
export const EPOCHS_TIMES_ROOT = { fit: 3000, trial: 1000 };
const MOST_DEFAULT_EPOCHS = 200;

export function defaultEpochs(rows: number, timesRoot: number): number {
  return Math.max(1, Math.min(MOST_DEFAULT_EPOCHS, Math.round(timesRoot / Math.sqrt(rows))));
}

/** Steps and penalties beyond these would overflow 32-bit floats. A penalty can be as small as it likes. */
export const SETTING_RANGE = { least: 1e-9, most: 1e9 };

/** Larger than a stream's, since it falls to nothing. */
export const LOGISTIC_RATE = 0.5;

/** The best penalty is near the first on clean tables and near the last on noisy ones, so all are tried. */
export const TRIED_PENALTIES = [0.02, 0.1, 1, 10];
/** The rows of those trials. Fewer cannot tell the penalties apart, and get scikit-learn's default. */
export const TRIAL_ROWS = { least: 200, most: 25_000, judgingShare: 0.2 };
export const UNTRIED_PENALTY = 1;

export const SGD_DEFAULTS = { learningRate: 0.3, penalty: 0.1, l1Ratio: 0 };
export const DEFAULT_AGGRESSIVENESS = 0.05;

/** The most weight that one visit to a row carries, and the most visits, which bound the wait for a stream's batch. */
export const VISITS = { heaviest: 5, most: 1000 };

/** No setting predicts a class of fewer rows, so its large weight would only add noise to a choice. */
export const LEAST_JUDGED_CLASS_ROWS = 20;

/** The rows of a table on which a learner of streams stops and calibrates. A handful would only mislead. */
const WAITING_ROWS = { share: 0.1, least: 20, most: 3000 };

export function countWaitingRows(rows: number): number {
  const waiting = Math.min(WAITING_ROWS.most, Math.floor(WAITING_ROWS.share * rows));
  return waiting < WAITING_ROWS.least ? 0 : waiting;
}

/** It stops after so many passes that did those rows no good. */
export const PATIENCE = 2;

/** A batch up to this size is learned in order, so that the newest rows count most. A larger one may be sorted. */
export const MOST_ORDERED_ROWS = 128;

/** A slot's steps shrink over about so many of its rows and then no more, so that it can follow a drift. */
export const REMEMBERED_ROWS = 10_000;

export const PACE = {
  most: 100,
  /** The change in its logarithm when a batch errs just as the last did. */
  gain: 0.1,
  /** Less agreement than this is chance, and lets the pace fall. */
  chance: 0.05,
  /** So that one odd batch does little. */
  mostAgreement: 3,
  /** The newest batch's share in the usual size of the errors. */
  newestShare: 0.05,
  /** The remembered rows fall with this power of the pace. */
  forgetting: 1.5,
};
