/** A column's kind is judged on so many rows, which settles any share below to a fraction of a point. */
export const SAMPLE_ROWS = 100_000;

/** A column is of numbers, dates or times if this share of its values is. The rest are typing errors. */
export const WELL_FORMED_SHARE = 0.95;

/** With fewer rows, values that never repeat are no evidence of an identifier. */
export const IDENTIFIER_MIN_ROWS = 20;

/** Text that is this nearly unique says nothing about a new row. */
export const TEXT_IDENTIFIER_UNIQUENESS = 0.8;

/** Measurements can be nearly unique too, so more is asked of whole numbers. */
export const NUMBER_IDENTIFIER_UNIQUENESS = 0.99;

/** In a table of mostly duplicate rows every column looks unique among the distinct ones. */
export const IDENTIFIER_MIN_SHARE_OF_ALL_ROWS = 0.3;

/** Whole numbers that all have one length, of so many digits or more, are serial numbers. */
export const SERIAL_NUMBER_DIGITS = 7;

/** Row numbers with gaps still lie within this many times the number of rows. */
export const ROW_NUMBER_SPREAD = 2;

export const MISSING_WORDS = ['NA', 'N/A', 'n/a', '#N/A', 'NaN', 'nan', 'NULL', 'null', '?', '<NA>', '\\N'];

/** Missing only among numbers, dates or times: elsewhere "None" and "-" can be answers. */
export const GAP_WORD =
  /^(?:[-–—.]{1,3}|\s+|=""|n[./]?a\.?|na[nt]|none|null|nil|missing|unknown|#[A-Z/0]{2,6}[!?]?)$/i;

/** A year written with two digits lies in the hundred years from this one. */
export const FIRST_TWO_DIGIT_YEAR = 1950;

/** Among this share of other two-letter codes, NA is Namibia or North America. */
export const TWO_LETTER_CODE_SHARE = 0.8;

/** Before a table is scored, at most so many rows are read to settle a spelling. More would hold up a replay. */
export const ROWS_READ_FOR_SPELLING = 250_000;
