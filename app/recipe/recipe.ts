/**
 * A recipe turns the text of a row into features, each a 16-bit code. It is fitted once, on training
 * rows, and saved in the model. Training, file scoring and stream scoring all go through it.
 */
import type { ColumnFormat } from '../profile/types.ts';
import type { Operation } from './prepare/operation.ts';
import type { InputColumn, Preparation } from './prepare/preparation.ts';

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
  slot: number;
  /** How the text becomes the quantity whose parts the number features take. */
  format: ColumnFormat;
  features: Feature[];
}

/** The column that the labels are in. With `operations`, a label is what they make of its cell, in turn. */
export interface TargetRecipe extends InputColumn {
  operations: Operation[];
}

export interface Recipe extends Preparation {
  /** The header of the training file, which names the fields of a stream that has none. */
  trainingColumns: string[];
  /** Null in a model that finds clusters. */
  target: TargetRecipe | null;
  columns: ColumnRecipe[];
}

/** All that a learner knows of a feature. */
export interface FeatureShape {
  type: Feature['type'];
  /** Its codes are below this. */
  codes: number;
  /** Of a number; a category has none. */
  cuts: number[];
  /** Its position in the recipe. One column can give several features. */
  column: number;
}

export function featureShapes(recipe: Recipe): FeatureShape[] {
  return recipe.columns.flatMap(({ features }, column) =>
    features.map((feature) => ({
      type: feature.type,
      codes: feature.type === 'category' ? FIRST_LEVEL_CODE + feature.levels.length : feature.cuts.length + 2,
      cuts: feature.type === 'number' ? feature.cuts : [],
      column,
    })),
  );
}

/** The codes in a row of features. It is even, so that rows can be copied two codes at a time. */
export function rowStride(features: number): number {
  return features + (features % 2);
}
