/** Enough rows to see what a cell's have in common, and few enough to send at once. */
export const LISTED_ROWS = 200;

/** Rows scored for one explanation: a fraction of a second with any learner. */
export const EXPLANATION_ROWS = 12_000;
/** A very wide model goes over that rather than average fewer orders; a narrow one gains little from more. */
export const ORDERS = { fewest: 16, most: 1000 };

/** What fits beside a row's fields. */
export const LISTED_CHANCES = 5;
export const SUGGESTED_LEVELS = 200;

/** Sixteen ends fill a small screen. */
export const DRAWN_LEVELS = 4;
/** Of a split's levels, or a leaf's classes. */
export const NAMED_IN_A_NODE = 6;

/** Speed is the best of the rounds that fit in this time, so a busy moment does not count. */
export const TIMING = { rows: 4096, milliseconds: 150, fewestRounds: 3 };

/** Sums taken in another order differ by less than this, and other rows by more. */
export const SAME_LOG_LOSS = 1e-7;
