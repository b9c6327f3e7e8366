/** Numbers are tested in so many bins of equal rows: enough to see a bend, and few enough to fill. */
export const NUMBER_BINS = 20;

/** The chi-square distribution does not hold for smaller groups, so they are pooled. */
export const LEAST_GROUP_ROWS = 5;

/** The share of the variance that the counted components hold. */
export const VARIANCE_HELD = 0.9;

/** Finding the eigenvalues cannot be cancelled, and with more columns takes over a second. */
export const MOST_PCA_COLUMNS = 400;
