/** So much of a coordinate column must lie on the globe. The rest may be placeholders such as -9999. */
export const ON_GLOBE_SHARE = 0.8;

/** Columns named only x and y are places if written as finely as this, which is to about 100 metres. */
export const COORDINATE_DECIMALS = 3;

/** An x and a y this near zero are measurements or scores far more often than the Gulf of Guinea. */
export const NEAR_ORIGIN_DEGREES = 5;
