import { compileOperation } from './prepare/operation.ts';
import { cellCleaner } from './prepare/preparer.ts';
import type { TargetRecipe } from './recipe.ts';

/** Returns the function that gives the label in a cell of the target, or empty text if it has none. */
export function labelPreparer(target: TargetRecipe): (cell: string) => string {
  const operations = target.operations.map(compileOperation);
  // Labels that no step touches keep the file's spelling.
  const clean = cellCleaner(operations.length === 0 ? { ...target, format: 'category' } : target);
  return (cell) => operations.reduce((text, compute) => compute([text]), clean(cell));
}
