import type { Random } from '../../common/random.ts';

export const NO_SPLIT = -1;

/** One way to split the current node on a feature. */
export interface Splitter {
  /** The best cut of the last feature tried. Only `apply` knows what it means. */
  readonly cut: number;
  /** The entropy that the feature's best cut removes from the node's sample; 0 if it has none. */
  try(feature: number, random: Random): number;
  /** Writes the split and divides the node's rows. Returns where the left child's end, or `NO_SPLIT`. */
  apply(feature: number, cut: number, random: Random): number;
}
