/** On so many rows a fall in accuracy is known to about a third of a point, and each shuffle scores them all. */
export const SHUFFLED_ROWS = 10_000;

/** Columns rank much the same in a model of so many rows as in one of all, and it trains in seconds. */
export const STAND_IN_ROWS = 100_000;

/** One of so many parts of those rows is for validation, or of fewer if there are too few groups or times. */
export const VALIDATION_PARTS = 5;
