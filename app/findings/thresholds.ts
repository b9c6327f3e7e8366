/** The sample of a wide table has fewer rows, so that its cells take about 250 MB at most. */
export const MOST_SAMPLE_CELLS = 12_000_000;

/** Reading this much of a column's dictionaries takes under a second. Past it, counts are estimated. */
export const EXACT_COUNT_BYTES = 24 * 1024 * 1024;

export const EXAMPLES_SHOWN = 5;

export const MOSTLY_MISSING = 0.5;

/** Below this share missing, the rest of a column often still tells a lot. */
export const NEARLY_ALL_MISSING = 0.95;

/** A fault in fewer of the rows than this hardly changes a model. */
export const NOTICEABLE_SHARE = 0.001;

/**
 * Training warns of a column that leaves a fifth of the majority guess's errors, and each error left makes at most
 * two rows disagree with the last that had their value. So a little over two fifths clears a column, with some
 * rows more for the chance in a small table.
 */
export const CLEARING_DISAGREEMENT = 0.42;
export const CLEARING_MIN_ROWS = 50;

/** An excerpt stands for a table if it has this much of its due of the rows outside the largest class. */
export const REPRESENTED_SHARE = 0.5;

/** Classes are out of balance if the largest has so many times the rows of the middle one. */
export const IMBALANCE_RATIO = 5;

/** Or so many times those of the smallest that is not rare. */
export const SMALLEST_CLASS_RATIO = 10;

/** With fewer rows, a class leaves at most one for the test. */
export const RARE_CLASS_ROWS = 10;

/** A copy may disagree in this share of the comparisons, since copies are edited too. */
export const COPY_DISAGREEMENT = 0.02;

/** Two columns do not agree so many times by chance. */
export const COPY_MIN_COMPARISONS = 30;

/** Rounding must hide less than this share of a number's standard deviation, or it is a coarser grouping. */
export const COPY_ROUNDING = 0.02;

/** Rows that repeat up to so many times as often as independent columns would make them are no fault. */
export const DUPLICATES_BY_CHANCE = 5;

/** Text is meant as dates or times if this share of it is. House numbers and codes call for more of numbers. */
export const MEANT_AS_SHARE = { date: 0.75, time: 0.75, number: 0.9 };

/** With fewer distinct values, a mix of numbers and words is a set of categories. */
export const MEANT_AS_MIN_DISTINCT = 20;

/** One or two odd values are typing errors, not a convention. */
export const PLACEHOLDER_MIN_ROWS = 3;

/**
 * How far a value lies from the bulk of its column, in widths of the bulk. One that looks like a placeholder
 * may be one from `doubtful`, and is one from `clear`. A 0 is often a real amount, so it takes `clearZero`, as
 * far as it is from years. From `anyValue`, a value need only be frequent.
 */
export const PLACEHOLDER_DISTANCE = { doubtful: 0.5, clear: 2, clearZero: 10, anyValue: 100 };

/** The gap must also be of so many usual steps between values: 0 is no placeholder beside 2, 3 and 4. */
export const PLACEHOLDER_MIN_STEPS = 5;

/** A placeholder has so many times the rows of the values that it is compared with. */
export const PLACEHOLDER_SPIKE = 5;

/** The share of a column's distinct values, at each end, that is not its bulk. */
export const PLACEHOLDER_TAIL = 0.05;

/** 99 among words, or a dash among numbers, stands for no value if this share of the others is unlike it. */
export const FILLER_UNLIKE_SHARE = 0.9;

/** Places thin out slowly towards the edge of a region, so less is left out of their bulk. */
export const COORDINATE_TAIL = 0.01;

/** Up to `tail` at each end is left out if that makes the bulk so many times narrower, as with swapped columns. */
export const COORDINATE_CORE = { tail: 0.05, narrowing: 50 };

/** In widths of the bulk. Hawaii is less than one from the rest of the United States. */
export const COORDINATE_DISTANCE = 3;
