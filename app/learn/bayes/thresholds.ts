/** Naive Bayes's settings, chosen on held-out rows of the public training files. */

export const DEFAULT_SMOOTHING = 0.3;

/** A number is counted in few bins, which few rows fill, and in many, which follow a sharp change. */
export const BINS = { coarse: 8, fine: 64 };

/** Rows are counted in blocks, for so many terms at once: few passes over the table, in little memory. */
export const BLOCK_ROWS = 2 ** 20;
export const TERMS_PER_PASS = 12;

/** A few dozen weights settle within so many steps. A small table is gone through several times. */
export const MOST_STEPS = 20_000;
export const MOST_PASSES = 5;

/** With hundreds of classes a row is slow, and tells more. The steps end once they have read so many counts. */
export const MOST_COUNTS_READ = 3e7;

/** The first step of a run. A run of fewer than `SETTLING_STEPS` has no time to settle, so it starts smaller. */
export const STEP_SIZE = 0.4;
export const SETTLING_STEPS = 4000;

/** Classes that never overlap would raise a weight without end. */
export const MOST_WEIGHT = 4;

/** A lesser weight is the noise of the steps around zero, and its term would only slow scoring. */
export const LEAST_WEIGHT = 0.02;

/** Spread evenly over the classes, so that none is ever impossible. */
export const DOUBT = 1e-5;

/** A class whose score is so far below the best has no probability to speak of beside its share of `DOUBT`. */
export const NEGLIGIBLE_SCORE = -30;

/** Keeps evidence finite, however small the smoothing. */
export const MOST_ROW_WORTH = 1e12;
