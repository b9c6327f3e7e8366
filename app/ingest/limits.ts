/** Codes are 16 bits. */
export const MAX_CHUNK_ROWS = 65_536;

/** Keeps the cells of a very wide chunk within 32 MB. */
export const MAX_CHUNK_CELLS = 4 * 1024 * 1024;

/** Far above real tables, and low enough that a file with no line breaks is refused at once. */
export const MAX_COLUMNS = 20_000;

/** A longer row is almost always a quote that was never closed. */
export const MAX_ROW_BYTES = 16 * 1024 * 1024;

/** The start of a file, from which its layout is told. The header must end within it. */
export const OPENING_BYTES = 2 * 1024 * 1024;

/** Spark writes hundreds or thousands of parts. More is the wrong folder. */
export const MAX_FILES = 50_000;

/** Tables pack to between a third and a fiftieth. An archive past both of these would only fill the disk. */
export const MAX_EXPANSION = 250;
export const EXPANSION_ALLOWANCE_BYTES = 1024 ** 3;
