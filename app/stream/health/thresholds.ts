/** A window with fewer rows is judged with earlier ones. So many show a shift of half a standard deviation. */
export const POOLED_ROWS = 500;

/** More bins would show finer changes, but each one adds noise. Categories have no order, so they need more. */
export const BINS = { number: 10, category: 20 };

/** A smaller bin would expect under 10 of the pooled rows. */
export const LEAST_BIN_SHARE = 0.02;

/** A level with no more training rows counts with the unseen ones. At 0, duplicate rows would skew their rate. */
export const RARE_LEVEL_ROWS = 1;

/** A change counts if it is both beyond chance, in standard deviations, and large enough to matter. */
export interface Standard {
  deviations: number;
  size: number;
}

/** Less is asked to keep an alarm than to raise it, so that a change near the line does not flap. */
export interface Standards {
  raise: Standard;
  keep: Standard;
}

/**
 * By chance, 5.5 deviations come once in a million windows of 50 features. A score of 0.1 is about a
 * population stability index of 0.08, near the 0.1 at which that is customarily heeded.
 */
export const DRIFT: Standards = {
  raise: { deviations: 5.5, size: 0.1 },
  keep: { deviations: 3.5, size: 0.08 },
};

/** One test a window needs fewer deviations. A fall of 5 points is well beyond the error of the estimate. */
export const ACCURACY_FALL: Standards = {
  raise: { deviations: 4.5, size: 0.05 },
  keep: { deviations: 2.5, size: 0.04 },
};

/** Fewer rows say too little of accuracy, and a standard error does not describe them. */
export const LEAST_ACCURACY_ROWS = 30;

/** Small windows must be so many standard errors below the user's least accuracy, or they would flap. */
export const MIN_ACCURACY_ERRORS = 2;

/** A smaller lag is cleared in a second or so. */
export const LARGE_LAG = 10_000;

/** Long enough to outlast a burst, and the steps in which a topic's end is learnt. */
export const LAG_PATIENCE_MS = 10_000;

/** A lag that has fallen to this share of its peak is being cleared, and not just wavering. */
export const LAG_RECOVERED_SHARE = 0.5;
