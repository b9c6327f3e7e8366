/** Codes are 16 bits. */
export const MAX_CHUNK_ROWS = 65_536;

/** Keeps the cells of a very wide chunk within 32 MB. */
export const MAX_CHUNK_CELLS = 4 * 1024 * 1024;

/** Far above real tables, and low enough that a file with no line breaks is refused at once. */
export const MAX_COLUMNS = 20_000;

/** A longer row is almost always a quote that was never closed. */
export const MAX_ROW_BYTES = 16 * 1024 * 1024;
