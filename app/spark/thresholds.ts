/** After a fifth is held out, this still leaves the 100,000 rows on which columns are judged. */
export const RECIPE_SAMPLE_ROWS = 130_000;

/** Bounds the sample of a very wide table. */
export const RECIPE_SAMPLE_BYTES = 100e6;

/** When row steps leave less of the sample, a new one is worth another pass over the files. */
export const LEAST_SAMPLE_LEFT = 0.75;

/** What is fetched of the files' starts to learn their layouts: in all, and at least of each. */
export const ALL_OPENINGS_BYTES = 64 * 2 ** 20;
export const LEAST_OPENING_BYTES = 32 * 2 ** 10;

/** A split holds any header, and is worth starting a task for. It does not depend on the cluster, so nor does the model. */
export const SPLIT_BYTES = { least: 4 * 2 ** 20, most: 128 * 2 ** 20 };
export const WANTED_SPLITS = 8;

/** Past so many values of a column the rarer half is forgotten, which is still 15 times what a feature holds. */
export const MOST_COUNTED_VALUES = 2_000_000;

/** Of a column that is found to have fewer values than this, none was forgotten. */
export const EXACTLY_COUNTED_VALUES = MOST_COUNTED_VALUES / 2;

/** They take about 250 MB, with the set that finds the repeats. */
export const FINGERPRINTS_PER_TASK = 10_000_000;

/** A shard's encoded rows. Growing a tree on all of them takes as much again. */
export const MOST_SHARD_BYTES = 2e9;

/** Rows are dealt at random, and with fewer a shard could be left empty. */
export const LEAST_SHARD_ROWS = 100;

/** Enough work to be worth fetching a shard for, and little enough to show progress and to retry. */
export const TREES_PER_TASK = 13;
export const MOST_TASKS_PER_SHARD = 16;
export const SCORED_ROWS_PER_TASK = 100_000;

/** For Spark to start, and whenever tasks wait and none runs. A cluster that grows on demand takes about a minute. */
export const WAIT_SECONDS = 120;

/** A master that is there accepts a connection at once. */
export const CONNECT_MS = 5000;

/** Spark gets so long to leave the cluster by itself, which is within the command line's wait after a cancel. */
export const STOP_MS = 2000;

/** The bundle is built for this Node, and the driver uses nothing newer than this Spark. */
export const OLDEST_NODE = 18;
export const OLDEST_SPARK = 3;
