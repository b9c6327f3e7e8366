import { LevelIndex, NOT_FOUND } from '../recipe/level-index.ts';
import { labelPreparer } from '../recipe/target.ts';
import type { ScoringModel } from './model.ts';

/** A cell of the target: one of the model's classes, the text of a label it never saw, or null if missing. */
export type Truth = number | string | null;

export function labelReader({
  labels,
  recipe,
}: Pick<ScoringModel, 'labels' | 'recipe'>): (cell: string) => Truth {
  if (recipe.target === null) return () => null;
  const index = new LevelIndex(labels);
  const prepareLabel = labelPreparer(recipe.target);
  return (cell) => {
    const text = prepareLabel(cell);
    const position = index.find(text);
    if (position !== NOT_FOUND) return position;
    return text === '' ? null : text;
  };
}
