/** Protocol Buffers reads no larger message. */
export const MOST_FILE_BYTES = 2 ** 31 - 1;

/** Rows are scored in blocks of about so many trees or weights, which stay in the cache and bound the memory. */
export const BLOCK_CELLS = 2 ** 16;
/** A block's leaves are seldom all the largest of their trees, so those may exceed `BLOCK_CELLS` so many times. */
export const ENTRIES_PER_CELL = 16;

/** Each character of a text costs in proportion to these. A date with every part spelled out has some 55. */
export const LONGEST_QUANTITY = 64;
export const LONGEST_HASHED_TEXT = 128;

/** The years for which a named zone's changes of the clocks are listed. Finding them is slow. */
export const ZONE_YEARS = { first: 1970, last: 2069 };
/** In those years no zone changes its clocks and changes them back within so many days. */
export const ZONE_STRIDE_DAYS = 6;
