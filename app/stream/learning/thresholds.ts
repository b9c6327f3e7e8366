/**
 * The recipe is settled once it is fitted on so many rows. With fewer, a column of street addresses still
 * looks like an identifier, and one that spells out the target does not yet look like a leak.
 */
export const SETTLING_ROWS = 20_000;

/** Until then a new class has it fitted again, once the rows have grown so much: with hundreds, every batch brings one. */
export const GROWTH_FOR_NEW_CLASS = 1.125;

/** Rows wait in memory to be learned from, so a larger window is learned in parts. */
export const MOST_BATCH_ROWS = 50_000;

/** Very wide rows fill a batch, and settle the recipe, with fewer rows. */
export const MOST_BATCH_CHARACTERS = 100_000_000;

/** Any such row fits into a chunk. */
export const MOST_ROW_CHARACTERS = 4_000_000;

/** Bounds the memory of messages that keep bringing new keys. */
export const MOST_COLUMNS = 2000;

/** Longer text is no category, and would swell every checkpoint. */
export const MOST_LEVEL_CHARACTERS = 500;

/** A column that begins to vary late is judged on so many distinct values. If they are amounts, it gets bins. */
export const LATE_COLUMN_VALUES = 100;
export const LATE_COLUMN_BINS = 16;

/** A checkpoint's metrics are of so many of the latest rows, since earlier ones say little about it. */
export const MEASURED_ROWS = 10_000;

/** The most learning that a crash can lose. */
export const CHECKPOINT_EVERY_MS = 10_000;
