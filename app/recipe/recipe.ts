/**
 * A recipe turns the text of a row into features, each a 16-bit code. It is fitted once, on training
 * rows, and saved in the model. Training, file scoring and stream scoring all go through it.
 */
import type { DateOrder } from '../profile/dates.ts';

export const MISSING_CODE = 0;
/** In a category feature, any value that is not one of its levels. */
export const OTHER_CODE = 1;
export const FIRST_LEVEL_CODE = 2;
export const MAX_LEVELS = 65_536 - FIRST_LEVEL_CODE;

export type Part = 'value' | 'month' | 'day' | 'weekday' | 'time-of-day' | 'minute';

/** Level N has code `FIRST_LEVEL_CODE + N`. */
export interface CategoryFeature {
  type: 'category';
  levels: string[];
}

/** A value's code is one more than the number of `cuts` below it. */
export interface NumberFeature {
  type: 'number';
  part: Part;
  cuts: number[];
}

export type Feature = CategoryFeature | NumberFeature;

export interface ColumnRecipe {
  name: string;
  /** How the text becomes the quantity whose parts the number features take. */
  format: 'category' | 'number' | 'date' | 'time';
  dateOrder: DateOrder;
  missingWords: string[];
  features: Feature[];
}

export interface Recipe {
  /** The header of the training file, which names the fields of a stream that has none. */
  trainingColumns: string[];
  target: { name: string; missingWords: string[] };
  columns: ColumnRecipe[];
}

/** All that a learner knows of a feature. */
export interface FeatureShape {
  type: Feature['type'];
  /** Its codes are below this. */
  codes: number;
}

export function featureShapes(recipe: Recipe): FeatureShape[] {
  return recipe.columns.flatMap(({ features }) =>
    features.map((feature) => ({
      type: feature.type,
      codes: feature.type === 'category' ? FIRST_LEVEL_CODE + feature.levels.length : feature.cuts.length + 2,
    })),
  );
}

/** The codes in a row of features. It is even, so that rows can be copied two codes at a time. */
export function rowStride(features: number): number {
  return features + (features % 2);
}
