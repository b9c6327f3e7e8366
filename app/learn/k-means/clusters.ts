/**
 * A row is a point. A number is one axis, measured in standard deviations, and a missing number lies at the mean.
 * A category has an axis for each code, on which a row is 1 or 0.
 */
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Classifier } from '../learner.ts';

/** Of a number's values so far. `squares` is the sum of squared distances from the mean. */
export interface Moments {
  rows: number;
  mean: number;
  squares: number;
}

export interface ClusterSettings {
  /** By cluster, the rows that its centre is the mean of. With none, it has no centre yet. */
  weights: number[];
  /** By feature. A category's are 0. */
  moments: Moments[];
  /** The mean squared distance from a row to its centre. */
  spread: number;
}

export interface Clusters extends ClusterSettings {
  /** By feature, at `axis × k + cluster`. Numbers are in their own units. */
  centres: Float64Array[];
}

export function emptyClusters(k: number, features: FeatureShape[]): Clusters {
  return {
    weights: new Array<number>(k).fill(0),
    moments: features.map(() => ({ rows: 0, mean: 0, squares: 0 })),
    spread: 0,
    centres: features.map(() => new Float64Array(k)),
  };
}

/** It shares the classifier's memory. */
export function readClusters({ settings, arrays }: Classifier): Clusters {
  const centres = arrays.map((array) => new Float64Array(array.buffer, array.byteOffset, array.length / 2));
  return { ...(settings as ClusterSettings), centres };
}

/** What turns a squared difference into squared standard deviations. */
export function precisionOf({ rows, squares }: Moments): number {
  return Number.isFinite(rows / squares) ? rows / squares : 0;
}
