/** What the detection of a file's layout rests on. */

/** Enough rows to tell a column's shape and its usual values, and read in a moment. */
export const SAMPLE_RECORDS = 1000;

/** A wrong delimiter shows within a few rows, but there may be many lines of titles first. */
export const DELIMITER_RECORDS = 200;

/** Instruments write dozens of lines of settings above their table. */
export const MOST_TITLE_LINES = 80;

/** A column of numbers may hold a few typing errors, and a file a few broken rows. */
export const USUAL_SHARE = 0.9;

/** With each value seen so often on average, a word that never recurs is the column's name. */
export const ROWS_PER_USUAL_VALUE = 20;

/** A total is often the sum of figures that were rounded afterwards. */
export const TOTAL_TOLERANCE = 0.005;

/** The text after the first byte outside ASCII, from which the encoding is told. */
export const ENCODING_WINDOW_BYTES = 1024 * 1024;
