/** So much of a coordinate column must lie on the globe. The rest may be placeholders such as -9999. */
export const ON_GLOBE_SHARE = 0.8;

/** Columns named only x and y are places if written as finely as this, which is to about 100 metres. */
export const COORDINATE_DECIMALS = 3;

/** An x and a y this near zero are measurements or scores far more often than the Gulf of Guinea. */
export const NEAR_ORIGIN_DEGREES = 5;

/** Columns whose dictionaries take no more than this are counted in every row, in a second or two. */
export const EXACT_DICTIONARY_BYTES = 32 * 1024 * 1024;

/** Otherwise so many rows are counted, which settles any share to a fraction of a point. */
export const COUNTED_SAMPLE_ROWS = 200_000;

/** A chunk costs about as much to read for one row as for all, so a sample comes from so many. */
export const SAMPLED_CHUNKS = 64;

/** A recipe is first previewed on so many chunks, about a million rows, on which most take under a second. */
export const PREVIEW_CHUNKS = 16;
export const LEAST_PREVIEW_ROWS = 200_000;

/** As many classes as colours can tell apart. */
export const MOST_COLOURS = 8;

/** A quantity with many values is cut into so many ranges of about equal rows, judged on so many rows. */
export const RANGES = 10;
export const RANGE_SAMPLE_ROWS = 10_000;

/** A correlation on so many rows has a standard error below 0.01. */
export const ASSOCIATION_ROWS = 30_000;

/** The cells of a larger matrix are too small to read, and its pairs grow with the square. */
export const MOST_MATRIX_COLUMNS = 60;

/** Enough to tell which of thousands of columns go with the target. */
export const SHORTLIST_ROWS = 5000;

/** Any two points lie on a line, and a few nearly do by chance. */
export const LEAST_PAIRED_ROWS = 10;

/** A canvas redraws so many points smoothly while it is dragged. */
export const MAP_POINTS = 30_000;

/** The first view of a map leaves out strays, of which there may be this share on each side. */
export const STRAY_SHARE = 0.02;

/** No table shows more of a cell, and a page of huge cells would be slow to send. */
export const SHOWN_CELL_LENGTH = 500;
