/** The forest's settings, chosen on the public tasks in docs/performance.md and on numeric tables. */

export const DEFAULT_TREES = 100;

/**
 * A node tries a multiple of the square root of the number of features. With few rows it needs the best
 * it can find; with many, variety among the trees is worth more, and is quicker too.
 */
export const FEATURES_PER_ROOT = { fewRows: 1.5, manyRows: 1 };
export const MANY_ROWS = 250_000;

/** On a small table a tree gets this share of the rows, as many distinct ones as a bootstrap sample has. */
export const BOOTSTRAP_SHARE = 0.632;

/** On a large one it gets this many times the fourth root: 350,000 of 700,000 rows, 820,000 of 22 million. */
export const ROWS_PER_FOURTH_ROOT = 12_000;

/** A larger node's split is chosen on a sample of this size. */
export const MOST_SAMPLED_ROWS = 2048;

/** Sets the smallest leaf of a large tree, which bounds the model's size and calms it on noisy data. */
export const MOST_LEAVES = 50_000;

/** In nats over all of a node's rows. It is just more than parting two rows of two classes gives. */
export const LEAST_GAIN = 1.4;

/** What a cut at random gains for each further class. */
export const LEAST_GAIN_PER_CLASS = 0.5;

/** A number's cut is judged on the rows that chose it and a category's is not, so numbers look better than they are. */
export const NUMBER_DISCOUNT = 0.8;

/** A level leans as if it had this much weight in each class group before any of its rows. */
export const LEAN_SMOOTHING = 3;

/**
 * How often the only row of a level is sent on as an unseen level would be. Such rows teach the tree
 * what to do with new levels; sent the other way, they let it remember rare ones.
 */
export const LONE_ROWS_AS_UNSEEN = 0.5;

/** A node with so many rows outside its largest class, and such a share, is split even without a gain. */
export const MIXED_ROWS = 16;
export const MIXED_SHARE = 0.2;
