/** What every kind of report says of a model's columns. */
import { sum } from '../common/arrays.ts';
import type { ColumnDecision } from '../recipe/plan-types.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { FeatureImportance, TrainingReport } from './summary.ts';

/** A column that only feeds a step is read, and so is not among the excluded. */
export function reportColumns(
  recipe: Recipe,
  columns: ColumnDecision[],
): Pick<TrainingReport, 'features' | 'excluded' | 'columns'> {
  const features = recipe.inputs.map(({ name }) => name);
  const excluded = columns
    .filter(({ used, column }) => !used && !features.includes(column))
    .map(({ column, reason }) => ({ column, reason }));
  return { features, excluded, columns };
}

export function importanceByColumn(recipe: Recipe, byFeature: number[]): FeatureImportance[] {
  const total = sum(byFeature) || 1;
  let next = 0;
  return recipe.columns
    .map(({ name, features }) => ({
      column: name,
      importance: sum(byFeature.slice(next, (next += features.length))) / total,
    }))
    .sort((left, right) => right.importance - left.importance);
}
