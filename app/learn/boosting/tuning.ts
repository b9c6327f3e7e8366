/** Boosting's settings, chosen on rows held out of the training files of the tasks in docs/performance.md. */

export const DEFAULTS = { trees: 1000, leaves: 31, learningRate: 0.1, penalty: 10 };

/** A class of fewer rows gets that share of the penalty, under the whole of which it could never be learned. */
export const ROWS_FOR_FULL_PENALTY = 100;

/** Each class has trees and tables of its own, so training, scoring and the file all grow with the classes. */
export const MOST_CLASSES = 256;

/** A class of a small table is boosted several times, on other folds, and the runs are averaged. */
export const MOST_RUNS = 4;
/** Runs are added while the rows of all the runs of all classes stay below this. */
export const ROWS_OF_ALL_RUNS = 80_000;
/** With two classes there is one booster, and a second run gives a second thread work. */
export const LEAST_RUNS_IN_ALL = 2;

/** A row's level is rated on the other folds. With more folds, trees could work out the row's own class. */
export const FOLDS = 5;
/** One row in so many decides when to stop. */
export const ROWS_PER_CHECK_ROW = 10;
/** With fewer check rows in or outside the class, their loss is noise, and all rows are learned from. */
export const LEAST_CHECK_ROWS = 5;
/** Such a run goes on until its learning rates add up to this: 100 rounds by default. */
export const UNCHECKED_LEARNING = 10;
/** For estimates of progress and memory. */
export const USUAL_ROUNDS = 150;
/** A run stops after so many rounds that together removed less than this share of the loss it began with. */
export const PATIENCE = 20;
export const LEAST_PROGRESS = 2e-4;

/** Bound a run's time and memory. Levels are still rated on all the rows. */
export const MOST_ROWS = 1_000_000;
export const MOST_CELLS = 64_000_000;
/** A rare class is set against a weighted sample of the other rows. */
export const OTHERS_PER_CLASS_ROW = 8;
export const LEAST_OTHERS = 100_000;

/** A tree grows on at most this share and number of the rows, drawn by the size of their gradients. */
export const TREE_ROW_SHARE = 0.6;
export const MOST_TREE_ROWS = 100_000;
/** A small table has no rows to spare. */
export const LEAST_TREE_ROWS = 2000;
/** And on this share of the inputs, but on all of a few. */
export const TREE_INPUT_SHARE = 0.35;
export const LEAST_TREE_INPUTS = 6;

/** Twice the loss, in nats, that a split must remove. */
export const LEAST_GAIN = 1;
/** Keeps rounding errors from passing as rows. */
export const LEAST_HESSIAN = 1e-3;
/** In log odds. Newton's step overshoots where a rare class's hessian is near zero. */
export const LONGEST_STEP = 1;

/** A level has a bin of its own if it is among the most frequent, with so many rows or such a share of them. */
export const LEVEL_BINS = 16;
export const OWN_BIN = { rows: 100, share: 0.02 };
/** Added to a level's hessian when levels are put in order, so that rare ones stay near the middle. */
export const ORDER_SMOOTHING = 10;
/** The best of all sets of levels gains more by chance than the best cut of a number does. */
export const GAIN_PER_LEVEL = 0.5;

/** A category with more levels than this, or with rare ones, is also seen by its levels' rates and sizes. */
export const FEW_LEVELS = 8;
/** A level is rated as if it had so many more rows, with the class's overall share. */
export const RATE_SMOOTHING = 2;
export const RATE_BINS = 64;
/** In log odds. Finer bins would only tell the folds apart. */
export const NARROWEST_RATE_BIN = 0.2;
export const SIZE_BINS_PER_DOUBLING = 2;

/** The histograms of one tree lie in the kernel's memory, beside the rows. */
export const MOST_HISTOGRAM_BYTES = 1e9;

export const PAIRS = {
  /** Each pair slows every tree, and past the first few they repeat each other. */
  most: 8,
  /** In standard deviations. Among a hundred pairs, chance alone seldom gives this. */
  leastEvidence: 3,
  /** Only the most telling categories are paired, on a sample, so that the search takes a moment. */
  mostCategories: 16,
  sampleRows: 65_536,
  sampleCells: 4_000_000,
  /** Each class stores a byte for each key of each pair. */
  mostClasses: 16,
  mostKeys: 2 ** 18,
  /** With so much room, few pairs of levels share a key. */
  keysPerRow: 4,
};
