import { UserError } from '../common/errors.ts';
import { noSuchColumn } from '../common/no-such-column.ts';
import { listNames } from '../common/wording.ts';
import { ABSENT, findColumn } from './find-column.ts';
import type { Recipe } from './recipe.ts';

/** Where a recipe's inputs are in a table. */
export interface ColumnMatch {
  /** For each input of the recipe, its position or `ABSENT`. */
  positions: number[];
  target: number;
  warnings: string[];
}

export function requireColumn(columns: string[], name: string): number {
  const position = findColumn(columns, name);
  if (position !== ABSENT) return position;
  throw noSuchColumn(name, columns);
}

export function matchColumns(recipe: Recipe, columns: string[]): ColumnMatch {
  const names = recipe.inputs.map(({ name }) => name);
  const taken = recipe.target ? [...names, recipe.target.name] : names;
  const positions = names.map((name) => findColumn(columns, name, taken));
  const absent = names.filter((_, index) => positions[index] === ABSENT);
  if (absent.length * 2 > names.length) {
    throw new UserError(
      `The data lacks ${absent.length} of the model's ${names.length} columns: ${listNames(absent)}. ` +
        `It has ${listNames(columns)}.`,
    );
  }
  const warnings = absent.map((name) => `The data has no column "${name}", so it is scored as missing.`);
  const target = recipe.target ? findColumn(columns, recipe.target.name, taken) : ABSENT;
  return { positions, target, warnings };
}
