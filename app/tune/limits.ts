/** Five folds are the usual balance between noise and time. */
export const DEFAULT_FOLDS = 5;

/** Beyond this, a fold costs as much as ever and tells nothing new. */
export const MOST_FOLDS = 100;

/** The best of so many random trials is among the best fifth of all, 93 times in 100. */
export const DEFAULT_TRIALS = 12;

/** A grid past this is more likely a slip than a plan. */
export const MOST_TRIALS = 1000;

/** The random numbers that pick from a grid have 32 bits. */
export const MOST_COMBINATIONS = 1e9;

/** Far more than any grid needs, and a quick refusal of a data file given by mistake. */
export const MOST_GRID_BYTES = 1024 * 1024;

/** Enough to compare every learner on a hundred thousand rows with two cores. */
export const DEFAULT_BUDGET_SECONDS = 60;

/** A day. */
export const MOST_BUDGET_SECONDS = 86_400;

/** `auto` compares on so many rows for each second of its budget, and on no fewer than `least`. */
export const COMPARED_ROWS = { perSecond: 2000, least: 10_000 };

/** No candidate may take more of what is left of the budget, so that those after it get a turn. */
export const MOST_BUDGET_SHARE = 2 / 3;

/** So many validation rows tell apart learners that differ enough to matter. */
export const ENOUGH_VALIDATION_ROWS = 10_000;

/** This ÷ √rows is at least three standard errors of an accuracy. A candidate so far behind gets no more folds. */
export const BEHIND_MARGIN = 1.5;
