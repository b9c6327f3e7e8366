/** Class numbers are 16 bits, and a target with more values than this is not a category. */
export const MAX_CLASSES = 10_000;

export const TEST_SHARE = 0.2;

/** So many test rows measure accuracy to a tenth of a point; more are better spent on training. */
export const MAX_TEST_ROWS = 500_000;

/** With this share of rows repeating others, which rows are held out together shapes the test's result. */
export const MANY_REPEATS = 0.25;

/** With fewer rows a column can look perfect by chance, so it is kept, with a warning. */
export const LEAK_MIN_ROWS = 1000;

/** A column that alone removes this share of the majority guess's error is the target in disguise. */
export const LEAK_ERROR_REMOVED = 0.99;

/** One that removes this share deserves a second look. */
export const STRONG_ERROR_REMOVED = 0.8;

/** An identifier that removes this share may be a measurement after all. */
export const TELLING_IDENTIFIER = 0.5;

/** A few malformed values are typing errors. More than this share are worth a warning. */
export const MALFORMED_WORTH_A_WARNING = 0.02;

/** Enough cuts that binning costs no accuracy. */
export const MAX_CUTS = 4094;

/** Whole numbers with fewer distinct values need no category feature: a few cuts do as well. */
export const CODE_MIN_DISTINCT = 4;

/** Whole numbers are codes if neighbours differ by so many standard deviations more than chance gives. */
export const CODE_EVIDENCE = 3;

/** k-means finds the same centres in so many rows as in all. */
export const CLUSTER_SAMPLE_ROWS = 100_000;

/** The values whose rows are kept are held as text, and so many take a few hundred megabytes. */
export const MOST_FREQUENT_VALUES = 5_000_000;

/** Other columns stand in for a minor one that scored data lacks, but seldom for this share of the importance. */
export const ABSENT_IMPORTANCE_WORTH_A_WARNING = 0.25;

/** Grades in half steps have fewer values than this, so a target with more, and with fractions, is a measurement. */
export const MEASUREMENT_MIN_VALUES = 25;
