import type { FeatureShape } from '../../recipe/recipe.ts';

/** The features that ml-cart gets. It knows only numbers, so a column that has those is not also a category. */
export function inputFeatures(features: FeatureShape[]): number[] {
  const withNumbers = new Set(features.filter(({ type }) => type === 'number').map(({ column }) => column));
  return features.flatMap(({ type, column }, feature) =>
    type === 'number' || !withNumbers.has(column) ? [feature] : [],
  );
}
