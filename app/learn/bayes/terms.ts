/** A term is one feature seen through bins. A category's bins are its codes; a number's are runs of codes. */
import type { FeatureShape } from '../../recipe/recipe.ts';
import { BINS } from './thresholds.ts';

export interface Term {
  feature: number;
  /** Bins for each code: 1, or less for a number with many cuts. */
  scale: number;
}

/** The missing code, 0, is always alone in bin 0. */
export function binOf(code: number, scale: number): number {
  return Math.ceil(code * scale);
}

export function chooseTerms(features: FeatureShape[]): Term[] {
  return features.flatMap(({ type, codes }, feature) => {
    if (type === 'category' || codes - 1 <= BINS.coarse) return [{ feature, scale: 1 }];
    return [BINS.coarse, BINS.fine].map((bins) => ({ feature, scale: Math.min(1, bins / (codes - 1)) }));
  });
}

/** The terms of a column share one vote, so that it does not count several times over. */
export function evenWeights(terms: Term[], features: FeatureShape[]): number[] {
  const columns = terms.map(({ feature }) => features[feature].column);
  return columns.map((column) => 1 / (columns.lastIndexOf(column) - columns.indexOf(column) + 1));
}
