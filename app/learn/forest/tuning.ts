/** The forest's settings, chosen on the public tasks in docs/performance.md and on numeric tables. */
import { knob } from './knobs.ts';

export const DEFAULT_TREES = 100;

/** A node tries this many times the square root of the number of features. */
export const FEATURES_PER_ROOT = knob('SQRT', 1.5);

/** On a small table a tree gets this share of the rows, as many distinct ones as a bootstrap sample has. */
export const BOOTSTRAP_SHARE = knob('SHARE', 0.632);

/** On a large one it gets this many times the fourth root: 350,000 of 700,000 rows, 820,000 of 22 million. */
export const ROWS_PER_FOURTH_ROOT = knob('ROOT', 12_000);

/** A larger node's split is chosen on a sample of this size. */
export const MOST_SAMPLED_ROWS = knob('SAMPLE', 2048);

/** Sets the smallest leaf of a large tree, which bounds the model's size and calms it on noisy data. */
export const MOST_LEAVES = knob('LEAFDIV', 50_000);

/** In nats over all of a node's rows. It is just more than parting two rows of two classes gives. */
export const LEAST_GAIN = knob('PEN0', 1.4);

/** What a cut at random gains for each further class. */
export const LEAST_GAIN_PER_CLASS = knob('PENK', 0.5);

/** A number's cut is judged on the rows that chose it and a category's is not, so numbers look better than they are. */
export const NUMBER_DISCOUNT = knob('NUMW', 0.8);

/** A level leans as if it had this much weight in each class group before any of its rows. */
export const LEAN_SMOOTHING = knob('SMOOTH', 3);

/**
 * How often the only row of a level is sent on as an unseen level would be. Such rows teach the tree
 * what to do with new levels; sent the other way, they let it remember rare ones.
 */
export const LONE_ROWS_AS_UNSEEN = knob('LONE', 0.5);

/** A node with so many rows outside its largest class, and such a share, is split even without a gain. */
export const MIXED_ROWS = knob('MIXR', 16);
export const MIXED_SHARE = knob('MIXS', 0.2);
