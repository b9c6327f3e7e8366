/** As in scikit-learn. */
export const DEFAULT_CLUSTERS = 8;

/** The centres move once for so many rows. */
export const BATCH_ROWS = 1024;

/** A category has at most so many axes, which bounds a centre's size. Later levels share the axis of "other". */
export const MOST_AXES = 1024;

/** One start often leaves two centres in one group. The best of so many rarely does. */
export const STARTS = 8;
/** Starts are drawn from so many rows, and compared on them. */
export const START_ROWS = 3 * BATCH_ROWS;
/** Passes over those rows, after which a good start can be told from a bad one. */
export const START_PASSES = 6;
/** A start costs in proportion to k, and with many centres one is much like another. */
export const MOST_START_CENTRES = 400;

/** The centres barely move for more rows than this, so a pass over a larger table draws so many afresh. */
export const PASS_ROWS = 100_000;
export const DEFAULT_PASSES = 30;
/** A pass that lowers inertia by less than this share is the last. */
export const LEAST_GAIN = 1e-4;

/** Squares of larger numbers could not be added up. */
export const LARGEST_NUMBER = 1e140;

/** Keeps the probabilities finite when every row lies on a centre. */
export const LEAST_SPREAD = 1e-6;
export const LEAST_PROBABILITY = 1e-12;
